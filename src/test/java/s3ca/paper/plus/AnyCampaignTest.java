package s3ca.paper.plus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import s3ca.model.Goal;
import s3ca.model.Score;
import s3ca.paper.optimiser.ExactLocalSearch;
import s3ca.paper.scoring.PaperEvaluator;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.budget.BudgetCheck;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.LocalReplica;
import s3ca.testing.OneHopPlans;
import s3ca.testing.Plans;
import s3ca.testing.RandomCampaign;

/** The default planner beside plans that it does not make itself, on campaigns unlike any that its constants were chosen on. */
class AnyCampaignTest {
    /** The planners compare plans to within 0.3%, and cannot be expected to tell closer ones apart. */
    private static final double RESOLUTION = 0.003;

    private static final Worlds FRESH = new Worlds(99, 32_768);

    static LongStream seeds() {
        long first = Long.getLong("s3ca.firstCampaign", 0);
        return LongStream.range(first, first + Long.getLong("s3ca.campaigns", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theDefaultPlannerIsNeverBehind(long seed) {
        assertThat(behind(seed)).isEmpty();
    }

    @Test
    @Tag("long")
    void withNoFloorItSellsAllSeedsButTheBest() {
        assertThat(behind(57)).isEmpty();
    }

    private static List<String> behind(long seed) {
        RandomCampaign campaign = RandomCampaign.of(seed);
        Goal goal = campaign.goal();
        LocalGraph graph = new LocalGraph(campaign.instance());
        assertThat(graph.totals().users()).isGreaterThan(ExactLocalSearch.MOST_USERS);
        PaperEvaluator evaluator = new PaperEvaluator(LocalReplica.of(campaign.instance()), goal.billing(), false);
        Function<Planner, Evaluator.Estimate> run = planner -> evaluator
                .compare(List.of(Plans.run(graph.search(goal, false), new BudgetCheck(planner, 0))), FRESH)
                .get(0);
        Evaluator.Estimate ours = run.apply(Plans.PLUS);
        assertThat(ours.score().cost())
                .as(campaign.description())
                .isLessThanOrEqualTo(goal.budget() * (!goal.billing().isRandom() ? 1 + 1e-9 : 1.005));
        List<String> behind = new ArrayList<>();
        rivals(campaign.instance()).forEach((name, planner) -> {
            Evaluator.Estimate theirs = run.apply(planner);
            double error = 3 * Math.hypot(ours.benefitError(), theirs.benefitError())
                    + RESOLUTION * ours.score().benefit();
            if (goal.value(theirs.score()) > goal.value(ours.score().plus(new Score(error, 0)))) {
                behind.add(campaign.description() + ": " + name + " has " + goal.value(theirs.score()) + " from "
                        + theirs.score() + " against " + goal.value(ours.score()) + " from " + ours.score());
            }
        });
        return behind;
    }

    /** The default planner tries both rules of thumb itself, so it could not be behind those. */
    private static Map<String, Planner> rivals(Instance instance) {
        Map<String, Planner> rivals = new TreeMap<>(Plans.rivals());
        rivals.keySet().removeAll(List.of("hubs", "seeds-only"));
        rivals.put(
                "the best single seed", search -> Plan.of(new OneHopPlans(instance, search.goal()).bestSingleSeed()));
        rivals.put(
                "the best seeds by one hop", search -> Plan.of(new OneHopPlans(instance, search.goal()).bestSeeds()));
        return rivals;
    }
}
