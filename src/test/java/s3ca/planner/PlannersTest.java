package s3ca.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.model.BadInputException;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.planner.baseline.BreadthFirst;
import s3ca.planner.baseline.SeedRule;
import s3ca.planner.baseline.SeedsOnly;
import s3ca.planner.baseline.ShortestPaths;
import s3ca.planner.baseline.TwoStage;
import s3ca.planner.bound.BranchAndBound;
import s3ca.planner.flow.SpendGuard;
import s3ca.planner.plus.PlusPlanner;
import s3ca.planner.s3ca.S3caPlanner;
import s3ca.sampling.Profile;
import s3ca.sampling.Worlds;
import s3ca.testing.BruteForce;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;

/** What must hold for every planner. */
class PlannersTest {
    private static List<Planner> planners() {
        return List.of(
                new PlusPlanner(),
                new S3caPlanner(true),
                new S3caPlanner(false),
                new BranchAndBound(search -> Plan.of(Deployment.EMPTY)),
                new SeedsOnly(),
                new TwoStage(SeedRule.INFLUENCE, new BreadthFirst(false)),
                new TwoStage(SeedRule.INFLUENCE, new BreadthFirst(true)),
                new TwoStage(SeedRule.INFLUENCE, new ShortestPaths()),
                new TwoStage(SeedRule.PROFIT, new BreadthFirst(false)),
                new TwoStage(SeedRule.PROFIT, new BreadthFirst(true)));
    }

    @Property(seed = "1", tries = 48)
    void plansKeepToTheBudgetAndTheLimits(
            @ForAll long seed, @ForAll boolean exact, @ForAll CostModel model, @ForAll Objective objective) {
        Instance instance = Instance.random(seed, 7, 12);
        Random random = new Random(seed);
        Prices prices = instance.prices();
        if (random.nextInt(3) == 0) {
            Stream.of(prices.benefit(), prices.seedCost(), prices.couponCost())
                    .forEach(column -> column[random.nextInt(7)] = 0);
        }
        Goal goal = new Goal(7 + 12 * random.nextDouble(), objective, random.nextBoolean() ? 0.99 : 0, model);
        LocalGraph graph = new LocalGraph(instance);
        for (Planner planner : planners()) {
            Deployment plan = Plans.run(graph.search(goal, exact), new SpendGuard(planner, 0));
            BruteForce.Value value = new BruteForce(instance).value(plan);
            // A sampled mean can only be held to the budget within its error.
            assertThat(value.score(model).cost())
                    .as("%s", planner)
                    .isLessThanOrEqualTo(goal.budget() * (exact || goal.reserved() ? 1 + 1e-9 : 1.005));
            assertThat(value.allHoldersReachable()).as("%s", planner).isTrue();
            assertThat(plan.entries())
                    .allMatch(move -> move.coupons() <= prices.couponLimit(move.user())
                            && (prices.canSeed()[move.user()] || !move.seed()));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theOverrunRiskIsKept(boolean plus) {
        Instance instance = Instance.random(5, 400, 800);
        Search search = new LocalGraph(instance).search(new Goal(120, Objective.RATE, 0.99, CostModel.REDEEMED), false);
        Deployment plan = new SpendGuard(plus ? new PlusPlanner() : new S3caPlanner(true), 0.05)
                .plan(search)
                .chosen();
        Profile fresh = search.simulator(Worlds.Purpose.REPORTING, 40_000).profile(plan);
        assertThat(fresh.redeemed().chanceAbove(120 - search.costs().seeds(plan)))
                .isBetween(0.01, 0.06);
    }

    @Test
    void plusIsNotBeatenBySeedsAloneWhereFewSeedsFillTheWindow() {
        Instance instance = Instance.random(2, 350, 700);
        Arrays.fill(instance.prices().seedCost(), 16.6);
        Arrays.fill(instance.prices().couponCost(), 9);
        Search search = new LocalGraph(instance).search(Plans.rate(100, 0.99), false);
        Score plus = search.selectionScores(
                        List.of(new PlusPlanner().plan(search).chosen()))
                .get(0);
        assertThat(search.goal().prefers(SeedsOnly.score(search), plus)).isFalse();
    }

    @Test
    void withNoTimeAtAllThereIsStillAPlanForMostOfTheBudget() {
        LocalGraph graph = new LocalGraph(Instance.random(5, 400, 800));
        Search search = new Search(
                Plans.rate(120, 0.99),
                Tuning.DEFAULT,
                graph,
                new Explorer(graph, 1000, Long.MAX_VALUE),
                LocalGraph.SAMPLER,
                Progress.SILENT,
                () -> true);
        assertThat(search.score(
                                search.searchWorlds(),
                                List.of(new PlusPlanner().plan(search).chosen()))
                        .get(0)
                        .cost())
                .isBetween(110.0, 120.0);
    }

    @Test
    void aWorkingSetThatCannotFitNamesTheSettingToRaise() {
        LocalGraph graph = new LocalGraph(Instance.random(5, 400, 800));
        Search search = new Search(
                Plans.rate(120, 0.99),
                Tuning.DEFAULT,
                graph,
                new Explorer(graph, 1000, 10_000),
                LocalGraph.SAMPLER,
                Progress.SILENT,
                () -> false);
        assertThatThrownBy(() -> new S3caPlanner(true).plan(search))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--driver-memory");
    }
}
