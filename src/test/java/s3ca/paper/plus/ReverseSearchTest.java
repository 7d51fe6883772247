package s3ca.paper.plus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.paper.optimiser.SearchParameters;
import s3ca.search.PhaseJournal;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Search;
import s3ca.search.budget.BudgetCheck;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;
import s3ca.testing.Campaigns;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;

class ReverseSearchTest {
    private static final Worlds FRESH = new Worlds(99, 8192);
    private static final Instance DEEP = Campaigns.powerLaw(20_000, 100_000, 1500, 10);

    @ParameterizedTest
    @CsvSource({"RATE, 0.99", "BENEFIT, 0"})
    @Tag("long")
    void aProvenPlanEndsTheSearchAndIsAsGoodAsItSays(Objective objective, double minSpend) {
        Goal goal = new Goal(100_000, objective, minSpend, CostModel.REDEEMED);
        Search search = new LocalGraph(DEEP).search(goal, false);
        Plan plan = new BudgetCheck(Plans.PLUS, 0).plan(search);
        assertThat(plan.proof()).isNotNull();
        assertThat(plan.stages())
                .extracting(Plan.Stage::name)
                .contains("Reverse sampling")
                .doesNotContain("Belief propagation");

        Planner unproven =
                new PlusPlanner(PhaseJournal.NONE, KeyedDeployment.EMPTY, new SearchParameters(32, 4e6, 3e7, 1, 1, 0));
        List<Score> scores =
                search.score(List.of(plan.chosen(), unproven.plan(search).chosen()), FRESH);
        double ceiling = plan.proof().ceiling(goal, 1500);
        assertThat(scores.get(0).cost()).isLessThanOrEqualTo(goal.budget());
        assertThat(goal.value(scores.get(0)))
                .isBetween(0.98 * ceiling, ceiling)
                .isGreaterThan(0.99 * goal.value(scores.get(1)));
        assertThat(goal.value(scores.get(1))).isLessThan(ceiling);
    }

    @Test
    void couponsThatAreReservedAndSeldomUsedLeaveItUnproven() {
        Search search =
                new LocalGraph(Campaigns.powerLaw(20_000, 100_000, 3000, 2)).search(Plans.rate(100_000, 0.99), false);
        ReverseSearch route = new ReverseSearch(search, 0.02);
        assertThat(route.applies()).isTrue();
        assertThat(route.run().bound()).isNull();
    }

    @Test
    void itIsNotTriedWhereCouponsForAllDoNotFitOrDoNotPay() {
        assertThat(new ReverseSearch(new LocalGraph(DEEP).search(Plans.rate(100_000, 0.99), false), 0.02).applies())
                .isFalse();
        Goal redeemed = new Goal(100_000, Objective.RATE, 0.99, CostModel.REDEEMED);
        assertThat(new ReverseSearch(
                                new LocalGraph(Campaigns.powerLaw(20_000, 100_000, 100, 100)).search(redeemed, false),
                                0.02)
                        .applies())
                .isFalse();
    }

    @Test
    void itBuildsOnPromises() {
        Instance instance = Campaigns.powerLaw(20_000, 100_000, 1500, 10);
        int[] promised = {0, 19_000, 19_001};
        Arrays.stream(promised).forEach(user -> instance.prices().mustSeed()[user] = true);
        Goal goal = new Goal(100_000, Objective.RATE, 0.99, CostModel.REDEEMED);
        Search search = new LocalGraph(instance).search(goal, false);
        Plan plan = new BudgetCheck(Plans.PLUS, 0).plan(search);
        double ceiling = plan.proof().ceiling(goal, 1500);
        assertThat(plan.chosen().inWholeGraph().seeds()).contains(promised);
        assertThat(goal.value(search.score(List.of(plan.chosen()), FRESH).get(0)))
                .isBetween(0.98 * ceiling, ceiling);
    }

    @Test
    void aResumedSearchRecallsItsProof() {
        Map<Long, QueryAnswer> stored = new HashMap<>();
        Goal goal = new Goal(100_000, Objective.RATE, 0.99, CostModel.REDEEMED);
        Plan first = new PlusPlanner((key, work, complete) -> stored.computeIfAbsent(key, unseen -> work.get()))
                .plan(new LocalGraph(DEEP).search(goal, false));
        assertThat(new PlusPlanner((key, work, complete) -> stored.get(key))
                        .plan(new LocalGraph(DEEP).search(goal, false)))
                .isEqualTo(first);
    }
}
