package s3ca.paper.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import s3ca.model.CostModel;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.model.random.Hashing;
import s3ca.paper.workingset.Costs;
import s3ca.simulation.Outcome;
import s3ca.simulation.OutcomeEstimate;
import s3ca.simulation.Profile;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;
import s3ca.testing.BruteForce;
import s3ca.testing.Cases;
import s3ca.testing.Instance;
import s3ca.testing.Plans;
import s3ca.testing.Profiles;

class SimulatorTest {
    @Property(seed = "1", tries = 150)
    void enumerationEqualsTheDefinition(@ForAll long seed) {
        Instance instance = Instance.random(seed, 6, 11);
        Deployment deployment = instance.randomDeployment(new Random(seed));
        BruteForce.Value expected = new BruteForce(instance).value(deployment);
        Profile profile = Plans.enumerated(instance).profile(deployment);
        for (CostModel model : CostModel.values()) {
            Score score = new Costs(instance::whole, CouponBilling.of(model)).score(deployment, profile.mean());
            assertThat(score.benefit()).isCloseTo(expected.benefit(), within(1e-9));
            assertThat(score.cost()).isCloseTo(expected.score(model).cost(), within(1e-9));
        }
        assertThat(profile.benefit().mean()).isCloseTo(expected.benefit(), within(1e-9));
        assertThat(profile.meanFarthestHop()).isCloseTo(expected.farthestHop(), within(1e-9));
    }

    @Property(seed = "2", tries = 100)
    void samplingAgreesWithEnumeration(@ForAll long seed) {
        Instance instance = Instance.random(seed, 7, 16);
        Deployment deployment = instance.randomDeployment(new Random(seed));
        Profile exact = Plans.enumerated(instance).profile(deployment);
        int worlds = 40_001;
        Profile sampled = Plans.sampled(instance, seed, worlds).profile(deployment);
        Profiles.assertAgree(sampled, worlds, exact);
    }

    @Property(seed = "3", tries = 150)
    void incrementalGainsEqualRecomputation(@ForAll long seed) {
        Instance instance = Instance.random(seed, 14, 50);
        Random random = new Random(seed);
        Deployment base = instance.randomDeployment(random);
        List<List<Move>> runs = Stream.generate(() -> Stream.generate(() -> instance.randomMove(random))
                        .limit(8)
                        .toList())
                .limit(3)
                .toList();
        Simulator worlds = Plans.sampled(instance, seed, 150);
        MoveEffects result = worlds.marginalGains(base, runs, true);
        Deployment current = base;
        for (int run = 0; run < runs.size(); run++) {
            current = base;
            Outcome total = result.base();
            for (int step = 0; step < runs.get(run).size(); step++) {
                Outcome change = result.runs().get(run).get(step).change();
                total = new Outcome(total.benefit() + change.benefit(), total.redeemed() + change.redeemed());
                current = current.with(List.of(runs.get(run).get(step)));
                Outcome afresh = worlds.profile(current).mean();
                assertThat(total.benefit()).isCloseTo(afresh.benefit(), within(1e-9));
                assertThat(total.redeemed()).isCloseTo(afresh.redeemed(), within(1e-9));
            }
        }
        assertThat(result.activation()).containsExactly(worlds.profile(current).activation());
    }

    /** Large enough that most blocks are swept holder by holder, while the moves are followed one activation at a time. */
    @Test
    void sweepingEqualsFollowingEachActivation() {
        Instance instance = Instance.random(1, 3000, 9000);
        Deployment dense = instance.randomDeployment(new Random(1));
        assertThat(HolderSweep.suits(new SamplingGraph(instance.whole()), dense))
                .isTrue();
        Simulator worlds = Plans.sampled(instance, 1, 300);
        MoveEffects stepwise = worlds.marginalGains(Deployment.EMPTY, List.of(dense.entries()), true);
        Profile swept = worlds.profile(dense);
        assertThat(swept.activation()).containsExactly(stepwise.activation());
        assertThat(swept.mean().benefit())
                .isCloseTo(
                        stepwise.runs().get(0).stream()
                                .mapToDouble(effect -> effect.change().benefit())
                                .sum(),
                        within(1e-6));
        assertThat(Arrays.stream(swept.reachByHop()).sum())
                .isCloseTo(Arrays.stream(swept.activation()).sum(), withinPercentage(2));
    }

    @Property(seed = "4", tries = 30)
    void aComparisonEqualsItsDeploymentsOneByOne(@ForAll long seed) {
        Instance instance = Instance.random(seed, 14, 50);
        Random random = new Random(seed);
        Deployment full = instance.randomDeployment(random);
        List<Deployment> comparison = List.of(
                Deployment.of(full.entries().subList(0, full.size() / 2)), full, instance.randomDeployment(random));
        Simulator worlds = Plans.sampled(instance, seed, 200);
        List<OutcomeEstimate> points = worlds.compare(comparison);
        for (int i = 0; i < comparison.size(); i++) {
            assertThat(points.get(i).outcome().benefit())
                    .isCloseTo(worlds.profile(comparison.get(i)).mean().benefit(), within(1e-9));
        }
    }

    @Property(seed = "5", tries = 20)
    void answersDoNotDependOnHowBlocksAreSharedOut(@ForAll long seed) {
        Instance instance = Instance.random(seed, 30, 120);
        Random random = new Random(seed);
        Deployment base = instance.randomDeployment(random);
        SamplingGraph samplingGraph = new SamplingGraph(instance.whole());
        Worlds worlds = new Worlds(seed, 300);
        for (WorldQuery query : List.of(
                new MarginalGainQuery(base, List.of(List.of(instance.randomMove(random))), true),
                new ProfileQuery(base),
                new ComparisonQuery(List.of(base)))) {
            QueryAnswer whole = query.ask(samplingGraph, worlds, 0, worlds.blocks());
            QueryAnswer split = QueryAnswer.merge(IntStream.range(0, worlds.blocks())
                    .mapToObj(block -> query.ask(samplingGraph, worlds, block, block + 1))
                    .toList());
            assertThat(split.sums()).containsExactly(whole.sums());
            assertThat(split.rows()).containsExactly(whole.rows());
        }
    }

    @Test
    void theStandardErrorIsTheSpreadBetweenRandomSeeds() {
        Instance instance = Cases.instance("overlap");
        Deployment deployment = Cases.deployment(instance, "1", "1:2 2:2 3:2 4:2");
        double meanSquare = IntStream.range(0, 400)
                .mapToObj(seed -> Plans.sampled(instance, seed, 500).profile(deployment))
                .mapToDouble(profile -> Math.pow(
                        (profile.mean().benefit() - 17.2545)
                                / profile.standardError().benefit(),
                        2))
                .average()
                .orElseThrow();
        assertThat(meanSquare).isBetween(0.8, 1.2);
    }

    @Test
    void coinsComeUpAsOftenAsTheyShouldAndIndependently() {
        double[] probabilities = {1, 0.7, 0.5, 0.1, 0.099, 0.08, 0.01, 0.001, 0};
        CoinTosser tosser =
                CoinTosser.of(7, new FriendList(new int[probabilities.length], probabilities, 0, probabilities.length));
        int blocks = 100_000;
        long[] live = new long[probabilities.length + 1];
        double[] hits = new double[probabilities.length];
        double bothFriends = 0;
        double bothWorlds = 0;
        for (int block = 0; block < blocks; block++) {
            Arrays.fill(live, 0);
            tosser.toss(Hashing.mix(block), live);
            Arrays.setAll(hits, friend -> hits[friend] + Long.bitCount(live[friend]));
            bothFriends += Long.bitCount(live[4] & live[5]);
            bothWorlds += Long.bitCount(live[5] & Long.rotateLeft(live[5], 1));
        }
        double worlds = 64.0 * blocks;
        for (int friend = 0; friend < hits.length; friend++) {
            double p = probabilities[friend];
            assertThat(hits[friend] / worlds).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / worlds)));
        }
        assertThat(bothFriends / worlds).isCloseTo(0.099 * 0.08, within(2e-4));
        assertThat(bothWorlds / worlds).isCloseTo(0.08 * 0.08, within(2e-4));
    }
}
