package s3ca.paper.plus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.simulation.Worlds;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;

/** Seed 0 refers holders 1 to 100. The last has 20 friends with a chance of 0.5, and each other has 6 with a chance of 0.1. */
class FewerChangesTest {
    private static final int POPULAR = 100;
    private static final int USERS = 1 + POPULAR + 99 * 6 + 20;
    private static final Worlds FRESH = new Worlds(99, 16_384);

    private final Prices prices = Instance.openPrices(USERS);

    @ParameterizedTest
    @EnumSource(CostModel.class)
    void manySmallCutsGiveWayToOneCouponOfTheChangeThatMatters(CostModel model) {
        Deployment inForce = limits(holder -> holder == POPULAR ? 0 : 6);
        Deployment plan = limits(holder -> holder == POPULAR ? 14 : 4);
        Search search = spending(plan, model);
        Deployment shorter = shortened(search, inForce, plan);
        assertThat(inForce.movesTo(shorter)).containsExactly(new Move(POPULAR, false, 13));
        assertThat(search.goal().affords(Plans.score(search, shorter, FRESH).cost()))
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(CostModel.class)
    void manyChangesThatAddUpAreMade(CostModel model) {
        Deployment inForce = limits(holder -> 1);
        Deployment plan = limits(holder -> holder == POPULAR ? 1 : 3);
        assertThat(inForce.movesTo(shortened(spending(plan, model), inForce, plan)))
                .hasSizeGreaterThan(90);
    }

    @ParameterizedTest
    @EnumSource(CostModel.class)
    void aLimitAboveTheFriendsWhoAreLeftStaysUnlessItIsNoLongerAllowed(CostModel model) {
        prices.maxCoupons()[7] = 8;
        Deployment inForce = limits(holder -> 9);
        Deployment plan = limits(holder -> holder == POPULAR ? 9 : 6);
        assertThat(inForce.movesTo(shortened(spending(plan, model), inForce, plan)))
                .containsExactly(new Move(7, false, 6));
    }

    private static Deployment shortened(Search search, Deployment inForce, Deployment plan) {
        return new FewerChanges(search, new KeyedDeployment(inForce), Score.ZERO, user -> false)
                .of(new KeyedDeployment(plan), Risk.NONE)
                .inWholeGraph();
    }

    private static Deployment limits(IntUnaryOperator ofHolder) {
        return Deployment.of(
                user -> user == 0,
                IntStream.rangeClosed(0, POPULAR)
                        .map(user -> user == 0 ? POPULAR : ofHolder.applyAsInt(user))
                        .toArray());
    }

    /** With a budget that the plan just meets. */
    private Search spending(Deployment plan, CostModel model) {
        Arrays.fill(prices.benefit(), 1);
        Arrays.fill(prices.couponCost(), 1);
        List<Instance.Edge> edges = new ArrayList<>();
        for (int holder = 1, friend = POPULAR + 1; holder <= POPULAR; holder++) {
            edges.add(new Instance.Edge(0, holder, 0.5));
            for (int left = holder == POPULAR ? 20 : 6; left > 0; left--) {
                edges.add(new Instance.Edge(holder, friend++, holder == POPULAR ? 0.5 : 0.1));
            }
        }
        Search search = new LocalGraph(Instance.of(LongStream.range(0, USERS).toArray(), edges, prices))
                .search(new Goal(1, Objective.BENEFIT, 0, model), false);
        return search.withGoal(
                search.goal().withBudget(Plans.score(search, plan, FRESH).cost()));
    }
}
