package s3ca.paper.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.paper.kernel.Simulator;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.Sampling;
import s3ca.search.Search;
import s3ca.testing.BruteForce;
import s3ca.testing.Cases;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;

class BaselinesTest {
    @Property(seed = "1", tries = 20)
    void seedsAreWithinOnePercentOfExactGreedy(@ForAll long seed, @ForAll SeedRule rule) {
        Instance instance = Instance.random(seed, 9, 12);
        Prices prices = instance.prices();
        if (rule == SeedRule.INFLUENCE) {
            Arrays.fill(prices.benefit(), 1);
        }
        Simulator exact = Plans.enumerated(instance);
        ToDoubleFunction<List<Integer>> worth = seeds -> exact.compare(List.of(Deployment.of(IntStream.range(0, 9)
                                .mapToObj(user ->
                                        new Move(user, seeds.contains(user), prices.couponLimit(user) > 0 ? 9 : 0))
                                .toList())))
                        .get(0)
                        .outcome()
                        .benefit()
                - (rule == SeedRule.PROFIT
                        ? seeds.stream()
                                .mapToDouble(user -> prices.seedCost()[user])
                                .sum()
                        : 0);
        List<Integer> greedy = List.of();
        for (int picked = 0; picked < 3; picked++) {
            List<Integer> soFar = greedy;
            greedy = Stream.concat(
                            Stream.of(soFar),
                            IntStream.range(0, 9)
                                    .filter(user -> prices.canSeed()[user] && !soFar.contains(user))
                                    .mapToObj(user -> Stream.concat(soFar.stream(), Stream.of(user))
                                            .toList()))
                    .max(Comparator.comparingDouble(worth))
                    .orElseThrow();
        }
        Search search = new LocalGraph(instance).search(Plans.rate(1000, 0.99), new Sampling(64, false, seed));
        assertThat(worth.applyAsDouble(
                        Arrays.stream(rule.candidates(search, 3).get(0)).boxed().toList()))
                .isGreaterThanOrEqualTo(0.99 * worth.applyAsDouble(greedy));
    }

    @Test
    void breadthFirstStopsWhereTheBudgetDoes() {
        Instance instance = Cases.instance("investment");
        assertThat(Plans.exact(
                        instance,
                        Plans.twoStage(SeedRule.INFLUENCE, 0, BreadthFirst.UNLIMITED),
                        Plans.rate(2.85, 0.99)))
                .isEqualTo(Cases.deployment(instance, "1", "1:2 2:2 3:1"));
        Search limited = new LocalGraph(instance).search(Plans.rate(50, 0.99), new Sampling(64, true, 1));
        assertThat(Plans.run(limited, Plans.twoStage(SeedRule.INFLUENCE, 0, new BreadthFirst(1))))
                .isEqualTo(Cases.deployment(instance, "1", "1:1 2:1 3:1"));
    }

    @Test
    void shortestPathsTakeTheLikelyDetour() {
        Prices prices = Instance.openPrices(5);
        Arrays.fill(prices.couponCost(), 1);
        Instance instance = Instance.of(
                new long[] {0, 1, 2, 3, 4},
                List.of(
                        new Instance.Edge(0, 1, 0.9),
                        new Instance.Edge(1, 2, 0.9),
                        new Instance.Edge(2, 4, 0.9),
                        new Instance.Edge(0, 3, 0.5),
                        new Instance.Edge(3, 4, 0.5)),
                prices);
        Search search = new LocalGraph(instance).search(Plans.rate(2.9, 0), true);
        WorkingSetScorer scorer = Plans.scorer(search);
        Deployment seeds =
                scorer.loader().admit(KeyedDeployment.of(List.of(new Move(0, true, 0), new Move(4, true, 0))));
        Deployment allocated = new ShortestPaths().allocate(search, scorer, seeds);
        assertThat(scorer.users().byKey(allocated).inWholeGraph())
                .isEqualTo(Cases.deployment(instance, "0 4", "0:1 1:1 2:1"));
    }

    @Test
    void seedsThatTheTimeLimitCutShortAreNotReused() {
        LocalGraph graph = new LocalGraph(Instance.random(5, 400, 800));
        Goal goal = Plans.rate(20, 0.99);
        List<int[]> cutShort = SeedRule.INFLUENCE.candidates(graph.searchWithNoTimeLeft(goal), 0);
        List<int[]> whole = SeedRule.INFLUENCE.candidates(graph.search(goal, false), 0);
        assertThat(whole).isNotSameAs(cutShort).isSameAs(SeedRule.INFLUENCE.candidates(graph.search(goal, false), 0));
    }

    @ParameterizedTest
    @EnumSource(CostModel.class)
    void hubsAreTheBestConnectedWhoFitWithCouponsForEveryone(CostModel model) {
        Instance instance = Instance.random(3, 8, 14);
        Prices prices = instance.prices();
        Arrays.fill(prices.seedCost(), 10);
        Arrays.fill(prices.canSeed(), true);
        List<Integer> byFriends = IntStream.range(0, 8)
                .boxed()
                .sorted(Comparator.comparing(user -> -prices.degree()[user]))
                .toList();
        Deployment three = instance.whole()
                .pruned(Deployment.of(
                        byFriends.subList(0, 3)::contains,
                        IntStream.range(0, 8).map(prices::couponLimit).toArray()));
        double cost = new BruteForce(instance).value(three).score(model).cost();
        assertThat(Plans.exact(instance, new Hubs(), new Goal(cost + 4, Objective.RATE, 0.99, model)))
                .isEqualTo(three);
        assertThat(Plans.exact(instance, new Hubs(), new Goal(10, Objective.RATE, 0.99, model)))
                .isEqualTo(Deployment.EMPTY);
    }

    @Test
    void seedsOnlySkipsWhatNoLongerFits() {
        Instance instance = Cases.instance("overlap");
        assertThat(Plans.exact(instance, new SeedsOnly(), Plans.rate(8, 0.99)).seeds())
                .containsExactly(0, 1, 2);
    }
}
