package s3ca.search.budget;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.search.Doubt;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.simulation.Worlds;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;

class WaveTest {
    private static final Worlds FRESH = new Worlds(99, 16_384);

    @ParameterizedTest
    @EnumSource(CostModel.class)
    void aWaveIsWholeEntriesOfThePlanForAboutItsShare(CostModel model) {
        Instance instance = Instance.random(3, 400, 500);
        Deployment plan = Deployment.of(
                user -> user % 8 == 0,
                IntStream.range(0, 400).map(instance.prices()::couponLimit).toArray());
        Search unbounded = new LocalGraph(instance).search(new Goal(1, Objective.BENEFIT, 0, model), false);
        double budget = Plans.score(unbounded, plan, FRESH).cost();
        Search search = unbounded.withGoal(unbounded.goal().withBudget(budget));
        for (double share : List.of(0.2, 0.6)) {
            Deployment wave = Wave.of(
                            search,
                            new KeyedDeployment(plan),
                            new Wave.Size(0, share, Risk.NONE),
                            user -> user == 8,
                            KeyedDeployment.EMPTY)
                    .inWholeGraph();
            assertThat(wave.entries()).isSubsetOf(plan.entries()).contains(plan.given(8));
            assertThat(Plans.score(search, wave, FRESH).cost() / budget).isBetween(0.8 * share, 1.01 * share);
        }
    }

    @Test
    void aFewDearSeedsAfterManyFreeOnesAreCountedOneByOne() {
        Prices prices = Instance.openPrices(2010);
        Arrays.fill(prices.seedCost(), 2000, 2010, 1);
        Instance loners = Instance.of(LongStream.range(0, 2010).toArray(), List.of(), prices);
        KeyedDeployment plan = new KeyedDeployment(Deployment.of(user -> true, new int[2010]));
        Search search = new LocalGraph(loners).search(new Goal(10, Objective.BENEFIT, 0, CostModel.RESERVED), false);
        assertThat(Wave.of(search, plan, new Wave.Size(0, 0.5, Risk.NONE), user -> user < 2000, KeyedDeployment.EMPTY)
                        .inWholeGraph()
                        .size())
                .isEqualTo(2005);
    }

    /** One seed with a chain of certain referrals, each costing 1. */
    @Test
    void aSeedThatSetsOffTooMuchIsHeldBackByItsHolders() {
        Prices prices = Instance.openPrices(20);
        Arrays.fill(prices.seedCost(), 1);
        Arrays.fill(prices.couponCost(), 1);
        Instance chain = Instance.of(
                LongStream.range(0, 20).toArray(),
                IntStream.range(1, 20)
                        .mapToObj(user -> new Instance.Edge(user - 1, user, 1))
                        .toList(),
                prices);
        KeyedDeployment plan = new KeyedDeployment(Deployment.of(user -> user == 0, prices.degree()));
        Search search = new LocalGraph(chain).search(new Goal(20, Objective.BENEFIT, 0, CostModel.REDEEMED), false);
        assertThat(Wave.of(
                                search,
                                plan,
                                new Wave.Size(0, 0.25, new Risk(0.05, Doubt.NONE)),
                                user -> false,
                                KeyedDeployment.EMPTY)
                        .inWholeGraph()
                        .users())
                .containsExactly(0, 1, 2, 3);
        assertThat(Wave.of(
                                search,
                                plan,
                                new Wave.Size(0, 0.05, new Risk(0.05, Doubt.NONE)),
                                user -> false,
                                KeyedDeployment.EMPTY)
                        .isEmpty())
                .isTrue();
    }
}
