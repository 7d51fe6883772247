package s3ca.paper.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import s3ca.model.CostModel;
import s3ca.model.CouponArithmetic;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.OutcomeEstimate;
import s3ca.simulation.Profile;
import s3ca.simulation.ProfileSums;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;
import s3ca.testing.Cases;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;
import s3ca.testing.Plans;
import s3ca.testing.Profiles;

/** What is measured one world at a time, against enumeration and against following each change afresh. */
class WorldsTest {
    @Property(seed = "1", tries = 60)
    void oneWorldAtATimeAgreesWithEnumeration(@ForAll long seed) {
        Instance instance = Instance.random(seed, 7, 16);
        Deployment deployment = instance.randomDeployment(new Random(seed));
        Profile exact = Plans.enumerated(instance).profile(deployment);
        Worlds worlds = new Worlds(seed, 40_000);
        Profile sampled = new ProfileSums.Narrow(
                        new WorldCascade(graph(instance)).profile(deployment, worlds, 0, worlds.count()), 7, worlds)
                .profile();
        Profiles.assertAgree(sampled, worlds.count(), exact);
    }

    @Test
    void aUserWhoIsAlwaysActiveNeverSpillsIntoTheNextOnesCount() {
        Subgraph graph = graph(Instance.random(1, 19, 0));
        Deployment seeds = Deployment.of(user -> user % 2 == 0, new int[19]);
        for (int count : new int[] {255, 256, 65_535, 65_536}) {
            Worlds worlds = new Worlds(1, count);
            QueryAnswer halves = QueryAnswer.merge(List.of(
                    new WorldCascade(graph).profile(seeds, worlds, 0, 100),
                    new WorldCascade(graph).profile(seeds, worlds, 100, count)));
            assertThat(new ProfileSums.Narrow(halves, 19, worlds).profile().activation())
                    .containsExactly(IntStream.range(0, 19)
                            .mapToDouble(user -> 1 - user % 2)
                            .toArray());
        }
    }

    @Test
    void skippingKeepsEachEdgesChanceAndTheOrderOfCoupons() {
        int friends = 60;
        Instance star = Instance.of(
                LongStream.rangeClosed(0, friends).toArray(),
                IntStream.rangeClosed(1, friends)
                        .mapToObj(friend -> new Instance.Edge(0, friend, friend < 50 ? 0.3 / friend : 1e-6))
                        .toList(),
                Instance.openPrices(friends + 1));
        Worlds worlds = new Worlds(1, 400_000);
        for (int coupons : new int[] {2, friends}) {
            QueryAnswer answer = new WorldCascade(graph(star))
                    .profile(Deployment.of(List.of(new Move(0, true, coupons))), worlds, 0, worlds.count());
            double[] activation = new ProfileSums.Narrow(answer, friends + 1, worlds)
                    .profile()
                    .activation();
            double[] chances = new double[friends];
            new CouponArithmetic(CouponArithmetic.EXACT).chances(star.edges().friendsOf(0), coupons, chances, 0);
            for (int friend = 1; friend <= friends; friend++) {
                double expected = worlds.count() * chances[friend - 1];
                assertThat(activation[friend] * worlds.count())
                        .isCloseTo(expected, within(4.5 * Math.sqrt(expected) + 1));
            }
        }
    }

    /** In the same worlds the two must agree to the last digits, which tries the dominator tree on many shapes. */
    @Property(seed = "2", tries = 60)
    void whatAUserDominatesIsWhatIsLostWithoutThem(@ForAll long seed) {
        Instance instance = Instance.random(seed, 40, 110);
        Random random = new Random(seed);
        Deployment deployment = Deployment.of(IntStream.range(0, 40)
                .mapToObj(user -> new Move(user, random.nextInt(15) == 0, random.nextInt(6)))
                .toList());
        Worlds worlds = new Worlds(seed, 20);
        OutcomeArray losses =
                Losses.sum(graph(instance), deployment, IntStream.range(0, 40).toArray(), worlds, 0, 20);
        OutcomeEstimate with = measure(instance, deployment, worlds);
        for (int user = 0; user < 40; user++) {
            OutcomeEstimate without = measure(instance, deployment.with(List.of(Move.nothing(user))), worlds);
            assertThat(losses.benefit(user) / 20)
                    .isCloseTo(with.outcome().benefit() - without.outcome().benefit(), within(1e-9));
            assertThat(losses.cost(user) / 20)
                    .isCloseTo(with.outcome().redeemed() - without.outcome().redeemed(), within(1e-9));
        }
    }

    @Property(seed = "3", tries = 30)
    void aPartOfTheGraphGivesWhatTheWholeDoes(@ForAll long seed) {
        Instance instance = Instance.random(seed, 80, 200);
        Random random = new Random(seed);
        KeyedDeployment byKey = KeyedDeployment.of(
                Stream.generate(() -> instance.randomMove(random)).limit(20).toList());
        LocalReplica part = new LocalReplica(Subgraph.assemble(
                instance.prices(),
                Subgraph.Selection.of(byKey),
                List.of(instance.edges()).iterator()));
        Worlds worlds = new Worlds(seed, 100);
        assertThat(part.users()).isLessThan(80);
        assertThat(part.byKey(part.local(byKey))).isEqualTo(byKey);
        assertThat(new WorldCascade(part.replica().graph())
                        .comparison(List.of(part.local(byKey)), worlds, 0, 100)
                        .rows())
                .containsExactly(new WorldCascade(graph(instance))
                        .comparison(List.of(byKey.inWholeGraph()), worlds, 0, 100)
                        .rows());
    }

    @Test
    void worldsAreAddedUntilTheErrorIsSmallEnough() {
        Instance instance = Cases.instance("overlap");
        PaperEvaluator evaluator =
                new PaperEvaluator(LocalReplica.of(instance), CouponBilling.of(CostModel.RESERVED), false);
        Deployment deployment = Cases.deployment(instance, "1", "1:2 2:2 3:2 4:2");
        Function<Double, Evaluator.Measurement> measure = error -> evaluator.measure(
                deployment, 1, Worlds.Purpose.REPORTING, new Precision(error, 1e9, 128, 128, 128, 1_000_000));
        Evaluator.Measurement fine = measure.apply(0.002);
        assertThat(fine.profile().standardError().benefit()
                        / fine.profile().mean().benefit())
                .isBetween(0.001, 0.0025);
        assertThat(measure.apply(0.02).worlds().count())
                .isLessThan(fine.worlds().count() / 30);
        assertThat(evaluator
                        .measure(
                                deployment,
                                1,
                                Worlds.Purpose.REPORTING,
                                new Precision(0.002, 1000, 128, 128, 128, 1_000_000))
                        .worlds()
                        .count())
                .as("within an allowance of work")
                .isLessThan(3000);
    }

    private static Subgraph graph(Instance instance) {
        return LocalReplica.of(instance).replica().graph();
    }

    private static OutcomeEstimate measure(Instance instance, Deployment deployment, Worlds worlds) {
        QueryAnswer answer =
                new WorldCascade(graph(instance)).comparison(List.of(deployment), worlds, 0, worlds.count());
        return OutcomeEstimate.ofBatches(answer, 1, worlds, 1).get(0);
    }
}
