package s3ca.paper.plus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.model.storage.Subgraph;
import s3ca.paper.baseline.SeedsOnly;
import s3ca.paper.optimiser.FrankWolfe;
import s3ca.paper.optimiser.Optimiser;
import s3ca.paper.optimiser.SearchParameters;
import s3ca.search.Search;
import s3ca.search.phases.PhaseResult;
import s3ca.simulation.Worlds;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;

class ScreeningTest {
    @ParameterizedTest
    @EnumSource(CostModel.class)
    void aShallowCampaignLosesNothingByIt(CostModel model) {
        Instance instance = Instance.random(1, 4000, 6000);
        Arrays.setAll(
                instance.prices().couponCost(), user -> 3 * instance.prices().couponCost()[user]);
        Search search = new LocalGraph(instance).search(new Goal(200, Objective.BENEFIT, 0, model), false);
        Subgraph.Selection screened = Screening.select(search, SeedsOnly.marginalRate(search));
        assertThat(screened.holders().cardinality()).isBetween(50, 1500);
        double[] benefits = Stream.of(screened, Subgraph.Selection.everyone(4000))
                .mapToDouble(users -> {
                    try (Optimiser optimiser = new Optimiser(search, SearchParameters.DEFAULT, users, null)) {
                        PhaseResult findings = optimiser.propagate(
                                "", KeyedDeployment.EMPTY, List.of(new FrankWolfe.Schedule(32, 1, 0.3)), new float[0]);
                        return search.score(findings.deployments(), new Worlds(1, 20_000))
                                .get(0)
                                .benefit();
                    }
                })
                .toArray();
        assertThat(benefits[0]).isCloseTo(benefits[1], withinPercentage(0.5));
    }

    @Test
    void aDeepCampaignKeepsTheWholeGraph() {
        Search search = new LocalGraph(Instance.random(1, 4000, 12_000)).search(Plans.rate(200, 0.99), false);
        assertThat(Screening.select(search, 0.5).holders().cardinality()).isEqualTo(4000);
    }
}
