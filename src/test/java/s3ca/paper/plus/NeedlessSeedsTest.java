package s3ca.paper.plus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.search.Search;
import s3ca.search.budget.BudgetCheck;
import s3ca.simulation.Worlds;
import s3ca.testing.Campaigns;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;

/** Of plans that bring the same, the cheapest. Everyone is worth 10, and costs 15 as a seed or 1 by a coupon. */
class NeedlessSeedsTest {
    @ParameterizedTest
    @EnumSource(CostModel.class)
    @Tag("long")
    void oneOfEachPairIsReferred(CostModel model) {
        for (Objective objective : List.of(Objective.RATE, Objective.BENEFIT)) {
            for (double budget : new double[] {15_000, 20_000, 1e9}) {
                assertThat(score(chains(500, 2, 1, false), new Goal(budget, objective, 0.99, model)))
                        .isEqualTo(new Score(10_000, 8000));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(CostModel.class)
    void soAreTheyIfEitherCouldReferTheOther(CostModel model) {
        Score score = score(chains(500, 2, 1, true), new Goal(20_000, Objective.RATE, 0.99, model));
        assertThat(score).isEqualTo(new Score(10_000, 8000));
    }

    @ParameterizedTest
    @EnumSource(CostModel.class)
    void aChainNeedsOneSeedEvenIfItIsNotQuiteSure(CostModel model) {
        Score score = score(chains(100, 5, 0.99999, false), new Goal(20_000, Objective.RATE, 0.99, model));
        assertThat(score.benefit()).isCloseTo(5000, within(1.0));
        assertThat(score.cost()).isCloseTo(1900, within(15.0));
    }

    @ParameterizedTest
    @EnumSource(CostModel.class)
    void seedsWhoAddSomethingStay(CostModel model) {
        assertThat(score(chains(500, 2, 0.99, false), new Goal(20_000, Objective.BENEFIT, 0, model))
                        .benefit())
                .isGreaterThan(9995);
    }

    /** The pairs take 8,000, which leaves enough for 200 of the others. Their own coupons would break the budget. */
    @ParameterizedTest
    @EnumSource(CostModel.class)
    void whatThatSavesBuysMore(CostModel model) {
        Campaigns campaign = chains(500, 2, 1, false);
        int first = campaign.users(400, 10, 20, 1000);
        IntStream.range(first, first + 399).forEach(user -> campaign.edge(user, user + 1, 0.5));
        assertThat(score(campaign, new Goal(12_000, Objective.BENEFIT, 0, model))
                        .benefit())
                .isGreaterThan(11_950);
    }

    private static Campaigns chains(int count, int length, double chance, boolean bothWays) {
        Campaigns campaign = new Campaigns();
        campaign.users(count * length, 10, 15, 1);
        IntStream.range(0, count * length).filter(user -> user % length > 0).forEach(user -> {
            campaign.edge(user, user - 1, chance);
            if (bothWays) {
                campaign.edge(user - 1, user, chance);
            }
        });
        return campaign;
    }

    private static Score score(Campaigns campaign, Goal goal) {
        Search search = new LocalGraph(campaign.build()).search(goal, false);
        return Plans.score(search, Plans.run(search, new BudgetCheck(Plans.PLUS, 0)), new Worlds(99, 4096));
    }
}
