package s3ca.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Progress;
import s3ca.model.Score;
import s3ca.paper.baseline.SeedRule;
import s3ca.paper.bound.Certificate;
import s3ca.paper.kernel.Simulator;
import s3ca.search.Planner;
import s3ca.search.Sampling;
import s3ca.search.Search;
import s3ca.search.budget.BudgetCheck;
import s3ca.simulation.OutcomeEstimate;
import s3ca.simulation.Profile;
import s3ca.simulation.Worlds;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;
import s3ca.testing.SnapGraph;

/** The figures that other programs measured on the two public graphs, and those that docs/planners.md gives. */
class ReferenceFiguresTest {
    @ParameterizedTest
    @CsvSource({"FACEBOOK, 1175.1, 0.6, 1221, 1222", "EPINIONS, 11681, 5, 12083, 12082"})
    void fiftySeedsSpreadAsFarAsMeasuredElsewhere(
            SnapGraph graph, double spread, double error, double byImU, double byDefault) {
        graph.assumePresent();
        Instance instance = graph.load(1, 10);
        Arrays.fill(instance.prices().benefit(), 1);
        Simulator fresh = Plans.sampled(instance, 1, 10_000);
        Profile given = fresh.profile(graph.fiftySeeds(instance));
        assertThat(given.mean().benefit())
                .isCloseTo(
                        spread,
                        within(3 * Math.hypot(error, given.standardError().benefit())));
        Search search = new LocalGraph(instance).search(Plans.rate(1e12, 0), new Sampling(64, false, 1));
        Deployment seeds =
                Plans.run(search, Plans.twoStage(SeedRule.INFLUENCE, 50, (unused, scorer, chosen) -> chosen));

        assertThat(seeds.seeds()).hasSize(50);

        // With unit seed costs and free coupons, the default planner faces plain influence maximisation too.
        Arrays.fill(instance.prices().seedCost(), 1);
        Arrays.fill(instance.prices().couponCost(), 0);
        Deployment planned = Plans.run(
                new LocalGraph(instance).search(new Goal(50, Objective.BENEFIT, 0, CostModel.RESERVED), false),
                Plans.PLUS);
        List<OutcomeEstimate> spreads =
                Plans.sampled(instance, 2, 20_000).compare(List.of(graph.open(instance, seeds.seeds()), planned));
        assertThat(spreads.get(0).outcome().benefit()).isCloseTo(byImU, withinPercentage(0.2));
        assertThat(spreads.get(1).outcome().benefit())
                .isCloseTo(byDefault, withinPercentage(0.2))
                .isGreaterThanOrEqualTo(0.997 * spreads.get(0).outcome().benefit());
    }

    @ParameterizedTest
    @CsvSource({
        "FACEBOOK, 1, 10, 0.8656, 0.9105, 1.0395",
        "FACEBOOK, 5, 10, 0.9231, 0.9919, 1.2918",
        "FACEBOOK, 20, 100, 0.2583, 0.3112, 0.3443",
        "EPINIONS, 1, 10, 0.9954, 1.0076, 1.0198",
        "EPINIONS, 5, 10, 1.3088, 1.3773, 2.0323",
        "EPINIONS, 20, 100, 0.1877, 0.2824, 0.5078"
    })
    void plannersReachTheDocumentedRates(
            SnapGraph graph, double lambda, double kappa, double byPaper, double whenReserved, double whenRedeemed) {
        graph.assumePresent();
        LocalGraph local = new LocalGraph(graph.load(lambda, kappa));
        double budget = graph.budget();
        Score paper = plan(local, Plans.S3CA, CostModel.RESERVED, budget);
        assertThat(goalRate(paper, budget)).isGreaterThanOrEqualTo(0.995 * byPaper);
        assertThat(paper.cost() / budget).isBetween(0.98, 1.0);
        Score plus = plan(local, Plans.PLUS, CostModel.RESERVED, budget);
        assertThat(goalRate(plus, budget)).isGreaterThanOrEqualTo(0.995 * whenReserved);
        assertThat(plus.cost() / budget).isBetween(0.98, 1.0);
        Score redeemed = plan(local, Plans.PLUS, CostModel.REDEEMED, budget);
        assertThat(goalRate(redeemed, budget)).isGreaterThanOrEqualTo(0.995 * whenRedeemed);
        assertThat(redeemed.cost() / budget).isBetween(0.98, 1.005);
        if (lambda == 1) {
            assertThat(Certificate.upperBound(local, budget, plus.rate(), Progress.SILENT))
                    .isCloseTo(graph == SnapGraph.FACEBOOK ? 9_476 : 51_838, withinPercentage(0.02));
        }
    }

    private static double goalRate(Score score, double budget) {
        return Plans.rate(budget, 0.99).value(score);
    }

    private static Score plan(LocalGraph graph, Planner planner, CostModel model, double budget) {
        Search search = graph.search(new Goal(budget, Objective.RATE, 0.99, model), false);
        Deployment chosen = Plans.run(search, new BudgetCheck(planner, 0));
        // A few seeds with long cascades need many worlds to be told to half a percent.
        int worlds = chosen.seeds().length < 300 ? 100_000 : 10_000;
        return Plans.score(search, chosen, Worlds.of(1, Worlds.Purpose.REPORTING, worlds));
    }
}
