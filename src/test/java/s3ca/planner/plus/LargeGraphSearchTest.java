package s3ca.planner.plus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.planner.PhaseJournal;
import s3ca.planner.Search;
import s3ca.planner.budget.BudgetFit;
import s3ca.planner.budget.Risk;
import s3ca.planner.optimiser.FrankWolfe;
import s3ca.planner.optimiser.Optimiser;
import s3ca.planner.optimiser.SearchParameters;
import s3ca.planner.turnover.PreviousPlan;
import s3ca.simulation.Worlds;
import s3ca.testing.LocalGraph;
import s3ca.testing.LocalReplica;
import s3ca.testing.RandomCampaign;

/** The search of a large graph, whose sweeps are jobs, beside that of a small one on the same campaigns. */
class LargeGraphSearchTest {
    private static final int RANGES = 5;
    private static final Worlds FRESH = new Worlds(99, 16_384);

    /** Every objective under each cost model, twice. */
    static LongStream seeds() {
        return LongStream.range(2, 18);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itFindsAsGoodAPlan(long seed) {
        RandomCampaign campaign = RandomCampaign.of(seed);
        double inOneTask = value(campaign, 1);
        assertThat(value(campaign, RANGES))
                .as(campaign.description())
                .isGreaterThan(inOneTask - 0.01 * Math.abs(inOneTask));
    }

    @Test
    void itCutsAPlanToASmallerBudget() {
        RandomCampaign campaign = RandomCampaign.of(16);
        Goal half = new Goal(campaign.goal().budget() / 2, Objective.BENEFIT, 0, CostModel.RESERVED);
        KeyedDeployment full = propagate(search(campaign, campaign.goal(), 1));
        List<Score> cut = Stream.of(1, RANGES)
                .map(ranges -> search(campaign, half, ranges))
                .map(search -> search.score(List.of(new BudgetFit(search, Risk.NONE, null).fit(full)), FRESH)
                        .get(0))
                .toList();
        assertThat(cut.get(1).cost()).isBetween(0.9 * half.budget(), half.budget());
        assertThat(cut.get(1).benefit()).isGreaterThan(0.99 * cut.get(0).benefit());
    }

    @Test
    void itKeepsToALimitOnChange() {
        RandomCampaign campaign = RandomCampaign.of(16);
        Goal half = new Goal(campaign.goal().budget() / 2, Objective.BENEFIT, 0, CostModel.RESERVED);
        KeyedDeployment earlier = propagate(search(campaign, half, 1));
        Search search =
                search(campaign, new Goal(campaign.goal().budget(), Objective.BENEFIT, 0, CostModel.RESERVED), RANGES);
        PreviousPlan previous = PreviousPlan.of(search, earlier, 0.3);
        KeyedDeployment later =
                new Replanner(previous, PhaseJournal.NONE).plan(search).chosen();
        LocalReplica whole = LocalReplica.of(campaign.instance());
        assertThat(previous.on(whole).spendMoved(whole, whole.local(later))).isBetween(0.2, 0.3);
    }

    private static double value(RandomCampaign campaign, int ranges) {
        Goal goal = campaign.goal();
        Search search = search(campaign, goal, ranges);
        return goal.value(
                goal.cutToFit(search.score(List.of(propagate(search)), FRESH).get(0)));
    }

    private static Search search(RandomCampaign campaign, Goal goal, int ranges) {
        return new LocalGraph(campaign.instance(), ranges).search(goal, false);
    }

    private static KeyedDeployment propagate(Search search) {
        try (Optimiser optimiser = new Optimiser(
                search,
                SearchParameters.DEFAULT,
                Subgraph.Selection.everyone(search.graph().totals().users()),
                null)) {
            return optimiser
                    .propagate(
                            "first", KeyedDeployment.EMPTY, List.of(new FrankWolfe.Schedule(32, 1, 0.3)), new float[0])
                    .deployments()
                    .get(0);
        }
    }
}
