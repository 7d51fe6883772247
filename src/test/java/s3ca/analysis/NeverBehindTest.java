package s3ca.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.paper.plus.Replanner;
import s3ca.search.Doubt;
import s3ca.search.PhaseJournal;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.PreviousPlan;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.search.budget.BudgetCheck;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Precision;
import s3ca.testing.Campaigns;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;
import s3ca.testing.RandomCampaign;

/** The default planner's plan beside all the others that its report prints. */
class NeverBehindTest {
    @ParameterizedTest
    @EnumSource(CostModel.class)
    void withNoTimeAChainStillGetsWhatTheRuleOfThumbBrings(CostModel model) {
        Campaigns campaign = new Campaigns();
        campaign.users(100_000, 10, 100, 1);
        IntStream.range(1, 100_000).forEach(user -> campaign.edge(user - 1, user, 1));
        Search search =
                new LocalGraph(campaign.build()).searchWithNoTimeLeft(new Goal(101_000, Objective.RATE, 0.99, model));
        Planner again = new Replanner(
                PreviousPlan.of(search, KeyedDeployment.of(List.of(new Move(0, true, 1))), Double.POSITIVE_INFINITY),
                PhaseJournal.NONE);
        for (Planner planner : List.of(Plans.PLUS, again)) {
            Score score = Plans.score(search, Plans.run(search, new BudgetCheck(planner, 0)), new Worlds(99, 64));
            assertThat(score).isEqualTo(new Score(1_000_000, 100 + 99_999));
        }
    }

    static LongStream seeds() {
        long first = Long.getLong("s3ca.firstCampaign", 0);
        return LongStream.range(first, first + Long.getLong("s3ca.campaigns", 16) / 2);
    }

    /** Each campaign is planned with no time at all, and some in full. Half of those under redeemed cost have a risk to keep. */
    @ParameterizedTest
    @MethodSource("seeds")
    void noRulePhaseOrPointOfTheFrontierIsBetter(long seed) {
        RandomCampaign campaign = RandomCampaign.of(seed);
        Goal goal = campaign.goal();
        LocalGraph graph = new LocalGraph(campaign.instance());
        Risk risk = goal.billing().isRandom() && seed / 8 % 2 == seed % 2 ? new Risk(0.05, Doubt.NONE) : Risk.NONE;
        Search untimed = graph.search(goal, false);
        for (Search search : seed % 3 == 0
                ? List.of(graph.searchWithNoTimeLeft(goal), untimed)
                : List.of(graph.searchWithNoTimeLeft(goal))) {
            Plan plan = new BudgetCheck(Plans.PLUS, risk, null).plan(search);
            try (Assessment assessment = new Assessment(untimed, plan.chosen(), Precision.REPORTED, SoFar.NOTHING)) {
                Comparisons printed = Comparisons.of(
                        untimed, plan, assessment, risk, one -> DeploymentSize.of(one.inWholeGraph(), new BitSet()));
                Stream<Score> others = Stream.of(printed.rules().better());
                // Phases and points are not held to a risk, so they may be better than anything that keeps it.
                others = risk.binds()
                        ? others
                        : Stream.of(
                                        others,
                                        printed.phases().stream().map(Comparisons.PhaseScore::score),
                                        printed.frontier().points().stream().map(Frontier.Point::score))
                                .flatMap(scores -> scores)
                                .filter(score -> goal.affords(score.cost()));
                Score ours = assessment.forecast().score();
                double error = 3 * Precision.ROUGH.error() * ours.benefit();
                assertThat(others.map(goal::value))
                        .as(campaign.description())
                        .allSatisfy(value ->
                                assertThat(value).isLessThanOrEqualTo(goal.value(ours.plus(new Score(error, 0)))));
            }
        }
    }
}
