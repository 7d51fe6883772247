package s3ca.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.paper.baseline.Hubs;
import s3ca.paper.baseline.SeedsOnly;
import s3ca.search.Doubt;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.search.budget.BudgetCheck;
import s3ca.search.budget.BudgetFit;
import s3ca.simulation.Worlds;
import s3ca.testing.BruteForce;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;
import s3ca.testing.RandomCampaign;

/** Planners on a graph in which some seeds and coupons were promised. */
class PromisesTest {
    private static final Worlds FRESH = new Worlds(99, 16_384);

    @Test
    void onTinyInstancesTheDefaultPlannerIsNearlyTheBestThatKeepsThem() {
        DoubleSummaryStatistics shares =
                IntStream.range(0, 30).mapToDouble(PromisesTest::shareOfOptimum).summaryStatistics();
        assertThat(shares.getAverage()).isGreaterThan(0.998);
        assertThat(shares.getMin()).isGreaterThan(0.97);
    }

    private static double shareOfOptimum(int seed) {
        Instance instance = Instance.random(seed, 5, 8);
        Deployment promised = promise(instance, new Random(seed), 1, 2);
        BruteForce oracle = new BruteForce(instance);
        CostModel model = seed % 3 == 0 ? CostModel.REDEEMED : CostModel.RESERVED;
        Goal goal = new Goal(oracle.value(promised).reserved() + 7, Objective.RATE, seed % 2 * 0.99, model);
        List<Score> scores = oracle.all(goal.budget()).stream()
                .map(value -> value.score(model))
                .toList();
        Deployment plan = Plans.exact(instance, Plans.PLUS, goal);
        assertThat(plan.union(promised)).isEqualTo(plan);
        Score score = oracle.value(plan).score(model);
        assertThat(goal.affords(score.cost())).isTrue();
        return goal.value(score) / goal.value(scores.get(goal.best(scores)));
    }

    /** Campaigns of each objective and cost model, with promises to users whom no planner would have picked. */
    @ParameterizedTest
    @ValueSource(longs = {0, 3, 10, 6})
    void everyPlannerKeepsThemWithinTheBudgetAndTheDefaultLeads(long seed) {
        RandomCampaign campaign = RandomCampaign.of(seed);
        Instance instance = campaign.instance();
        Deployment promised = promise(instance, new Random(seed), 6, 13);
        LocalGraph graph = new LocalGraph(instance);
        Search bare = graph.search(campaign.goal(), false);
        Goal goal = campaign.goal()
                .withBudget(campaign.goal().budget() + bare.promisedScore().cost());
        Search search = bare.withGoal(goal);

        List<Score> scores = Stream.of(Plans.PLUS, new SeedsOnly(), new Hubs(), new PromiseKeepingPlanner(Plans.ID))
                .map(planner -> Plans.run(search, new BudgetCheck(planner, 0)))
                .peek(plan -> assertThat(plan.union(promised)).isEqualTo(plan))
                .map(plan -> Plans.score(search, plan, FRESH))
                .toList();
        assertThat(scores).allSatisfy(score -> {
            assertThat(score.cost()).isLessThan(1.005 * goal.budget());
            assertThat(goal.value(score))
                    .isLessThan(goal.value(
                            scores.get(0).plus(new Score(0.01 * scores.get(0).benefit(), 0))));
        });
    }

    @Test
    void aCutStopsAtThePromisesEvenIfTheyDoNotFit() {
        Instance instance = Instance.random(1, 40, 160);
        Deployment promised = promise(instance, new Random(1), 3, 2);
        Search search = new LocalGraph(instance).search(new Goal(1, Objective.BENEFIT, 0, CostModel.REDEEMED), false);
        KeyedDeployment generous =
                new KeyedDeployment(instance.randomDeployment(new Random(1)).union(promised));
        assertThat(new BudgetFit(search, new Risk(0.05, Doubt.NONE), null)
                        .fit(generous)
                        .inWholeGraph())
                .isEqualTo(promised);
    }

    /** Promises up to so many coupons to each of some of the first users, in the instance's own prices. */
    private static Deployment promise(Instance instance, Random random, int users, int coupons) {
        Prices prices = instance.prices();
        IntStream.range(0, users)
                .map(turn -> random.nextInt(Math.min(prices.size(), 30)))
                .forEach(user -> {
                    prices.mustSeed()[user] = true;
                    prices.canSeed()[user] = true;
                    prices.minCoupons()[user] = Math.min(prices.degree()[user], coupons - random.nextInt(3));
                    prices.maxCoupons()[user] = Math.max(prices.maxCoupons()[user], prices.minCoupons()[user]);
                });
        return prices.promised();
    }
}
