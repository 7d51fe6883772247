package s3ca.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.model.BadInputException;
import s3ca.model.CostModel;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.paper.baseline.Hubs;
import s3ca.paper.plus.Replanner;
import s3ca.paper.s3ca.S3caPlanner;
import s3ca.paper.scoring.PaperEvaluator;
import s3ca.paper.workingset.WorkingSetLoader;
import s3ca.search.Doubt;
import s3ca.search.PhaseJournal;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.PreviousPlan;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.search.budget.BudgetCheck;
import s3ca.simulation.Distribution;
import s3ca.simulation.Worlds;
import s3ca.testing.BruteForce;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.LocalReplica;
import s3ca.testing.Plans;

/** What must hold for every planner. */
class PlannersTest {
    private static List<Planner> planners() {
        return Stream.concat(Stream.of(Plans.PLUS, Plans.OPTIMAL), Plans.rivals().values().stream())
                .toList();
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
            Deployment plan = Plans.run(graph.search(goal, exact), new BudgetCheck(planner, 0));
            BruteForce.Value value = new BruteForce(instance).value(plan);
            // A sampled mean can only be held to the budget within its error.
            assertThat(value.score(model).cost())
                    .as("%s", planner)
                    .isLessThanOrEqualTo(
                            goal.budget() * (exact || !goal.billing().isRandom() ? 1 + 1e-9 : 1.005));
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
        Deployment plan = Plans.run(search, new BudgetCheck(plus ? Plans.PLUS : Plans.S3CA, 0.05));
        double seeds = Arrays.stream(plan.seeds())
                .mapToDouble(user -> instance.prices().seedCost()[user])
                .sum();
        assertThat(Plans.sampled(instance, 1, 40_000).profile(plan).redeemed().chanceAbove(120 - seeds))
                .isBetween(0.02, 0.05 + 2 * Math.sqrt(0.05 * 0.95 / 40_000));
    }

    @Test
    void withNoBenefitAndNoCouponsThePlanIsEmpty() {
        Instance instance = Instance.random(1, 7, 12);
        Arrays.fill(instance.prices().benefit(), 0);
        Arrays.fill(instance.prices().maxCoupons(), 0);
        assertThat(Plans.exact(instance, Plans.PLUS, Plans.rate(10, 0.99))).isEqualTo(Deployment.EMPTY);
    }

    @Property(seed = "2", tries = 8)
    void theBudgetCheckKeepsTheLimitOnChange(@ForAll long seed) {
        Instance instance = Instance.random(seed, 400, 800);
        LocalGraph graph = new LocalGraph(instance);
        Goal goal = new Goal(120, Objective.BENEFIT, 0, CostModel.REDEEMED);
        Deployment earlier = Plans.run(graph.search(goal, false), new BudgetCheck(new Hubs(), 0.01));
        Search search = graph.search(goal, false);
        PreviousPlan previous = PreviousPlan.of(search, new KeyedDeployment(earlier), 0.2);
        Deployment later = Plans.run(
                search,
                new BudgetCheck(new Replanner(previous, PhaseJournal.NONE), new Risk(0.05, Doubt.NONE), previous));
        assertThat(previous.on(LocalReplica.of(instance)).spendMoved(LocalReplica.of(instance), later))
                .isPositive()
                .isLessThanOrEqualTo(0.2);
    }

    @Test
    void sampledQuantilesKeepTheirMarginWhenMeansAreEnumerated() {
        Instance star = Instance.of(
                LongStream.rangeClosed(0, 300).toArray(),
                IntStream.rangeClosed(1, 300)
                        .mapToObj(friend -> new Instance.Edge(0, friend, 0.3))
                        .toList(),
                Instance.openPrices(301));
        Arrays.fill(star.prices().benefit(), 2);
        Arrays.setAll(star.prices().couponCost(), user -> 1 + user * 1e-3);
        Arrays.fill(star.prices().canSeed(), 1, 301, false);
        PaperEvaluator exact = new PaperEvaluator(LocalReplica.of(star), CouponBilling.of(CostModel.REDEEMED), true);
        Deployment all = Deployment.of(List.of(new Move(0, true, 300)));
        Distribution spend = exact.profile(all, Worlds.of(1, Worlds.Purpose.BUDGET_CHECK, 10_000))
                .redeemed();
        assertThat(spend.samples()).isEqualTo(10_000);
        // A budget that the sampled 95% quantile just meets.
        Search search = new LocalGraph(star)
                .search(new Goal(spend.quantile(0.95), Objective.BENEFIT, 0, CostModel.REDEEMED), true);
        assertThat(Plans.run(search, new BudgetCheck(unused -> Plan.of(new KeyedDeployment(all)), 0.05))
                        .couponCount())
                .isBetween(80L, 110L);
    }

    @Test
    void theBudgetCheckDoesNotSellTheOnlySeedOfADenseGroup() {
        int size = 60;
        Instance group = denseGroup(size);
        Deployment all = Deployment.of(IntStream.range(0, size)
                .mapToObj(user -> new Move(user, user == 0, size - 1))
                .toList());
        LocalGraph graph = new LocalGraph(group);
        Worlds fresh = new Worlds(7, 20_000);
        Score uncut =
                Plans.score(graph.search(new Goal(100, Objective.BENEFIT, 0, CostModel.REDEEMED), false), all, fresh);
        Search search = graph.search(new Goal(0.95 * uncut.cost(), Objective.BENEFIT, 0, CostModel.REDEEMED), false);
        Score cut = Plans.score(
                search, Plans.run(search, new BudgetCheck(unused -> Plan.of(new KeyedDeployment(all)), 0)), fresh);
        assertThat(cut.cost()).isLessThan(0.96 * uncut.cost());
        assertThat(cut.benefit()).isGreaterThan(0.75 * uncut.benefit());
    }

    @Test
    void underALimitOnOverrunsThePlanIsNoWorseThanSeedsAlone() {
        // Any referral may set off the whole group, for twice the budget.
        Search search =
                new LocalGraph(denseGroup(60)).search(new Goal(30, Objective.RATE, 0.99, CostModel.REDEEMED), false);
        Deployment plan = Plans.run(search, new BudgetCheck(Plans.PLUS, 0.01));
        assertThat(Plans.score(search, plan, new Worlds(7, 4096)).benefit()).isGreaterThanOrEqualTo(30);
    }

    /** Everyone knows everyone, and brings in three friends; but the first user only rarely brings any. */
    private static Instance denseGroup(int size) {
        Instance group = Instance.of(
                LongStream.range(0, size).toArray(),
                IntStream.range(0, size * size)
                        .filter(pair -> pair / size != pair % size)
                        .mapToObj(pair -> new Instance.Edge(pair / size, pair % size, pair < size ? 0.005 : 0.05))
                        .toList(),
                Instance.openPrices(size));
        Arrays.fill(group.prices().benefit(), 10);
        Arrays.fill(group.prices().seedCost(), 10);
        Arrays.fill(group.prices().couponCost(), 1);
        return group;
    }

    @Test
    void withNoTimeAtAllThereIsStillAPlanForMostOfTheBudget() {
        LocalGraph graph = new LocalGraph(Instance.random(5, 400, 800));
        Search search = graph.searchWithNoTimeLeft(Plans.rate(120, 0.99));
        assertThat(search.score(List.of(Plans.PLUS.plan(search).chosen()), new Worlds(1, 64))
                        .get(0)
                        .cost())
                .isBetween(110.0, 120.0);
    }

    @Test
    void aWorkingSetThatCannotFitNamesTheSettingToRaise() {
        LocalGraph graph = new LocalGraph(Instance.random(5, 400, 800));
        Planner cramped = new S3caPlanner(
                S3caPlanner.Parameters.DEFAULT, new WorkingSetLoader(graph, LocalGraph.SAMPLER, 1000, 10_000));
        assertThatThrownBy(() -> cramped.plan(graph.search(Plans.rate(120, 0.99), false)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("spark.driver.memory");
    }
}
