package s3ca.simulation.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Join;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Distribution;
import s3ca.simulation.Worlds;
import s3ca.testing.BruteForce;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;

class TimedCascadeTest {
    private static final Worlds WORLDS = new Worlds(7, 20_000);

    @Test
    void whereNoLimitBindsItBringsAndCostsWhatThePapersModelSays() {
        for (int seed = 0; seed < 8; seed++) {
            Instance instance = Instance.random(seed, 6, 12);
            Deployment deployment = Deployment.of(instance.randomDeployment(new Random(seed)).entries().stream()
                    .map(entry -> entry.withCoupons(entry.coupons() == 0 ? 0 : 6))
                    .toList());
            Prices prices = instance.prices();
            List<List<Join>> courses = play(instance, deployment, Double.POSITIVE_INFINITY);
            BruteForce.Value exact = new BruteForce(instance).value(deployment);
            assertMean(courses, join -> prices.benefit()[join.user()], exact.benefit());
            assertMean(courses, join -> prices.costOfJoin(join.user(), join.isReferred()), exact.redeemed());
        }
    }

    @Test
    void whereLimitsBindItBringsWhatEnumeratingEveryOrderOfArrivalDoes() {
        for (int seed = 0; seed < 8; seed++) {
            Instance instance = Instance.random(seed, 6, 13);
            Deployment deployment = tight(6, new Random(seed));
            double[] benefits = instance.prices().benefit();
            assertMean(
                    play(instance, deployment, Double.POSITIVE_INFINITY),
                    join -> benefits[join.user()],
                    enumerated(instance, deployment));
        }
    }

    /** The same joins in every world, which is more than the same distribution. */
    @Test
    void stoppingAndGoingOnChangesNothing() {
        int binding = 0;
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Subgraph graph =
                    LocalReplica.of(Instance.random(seed, 30, 150)).replica().graph();
            Deployment deployment = tight(30, random);
            TimedCascade cascade = new TimedCascade(graph, deployment, 2);
            TimedCascade.World world = new TimedCascade.World(WORLDS, seed, 1);
            List<Join> inWindows = new ArrayList<>();
            double from = 0;
            for (int window = 0; window < 5; window++) {
                double to = window == 4 ? Double.POSITIVE_INFINITY : from + 0.01 + 2 * random.nextDouble();
                inWindows.addAll(cascade.play(world, List.copyOf(inWindows), from, to));
                from = to;
            }
            assertThat(inWindows)
                    .isEqualTo(cascade.play(world, List.of(), 0, Double.POSITIVE_INFINITY))
                    .isSortedAccordingTo(Comparator.comparingDouble(Join::time));
            TimedCascade unlimited = new TimedCascade(
                    graph,
                    Deployment.of(
                            user -> user < 2,
                            IntStream.generate(() -> 30).limit(30).toArray()),
                    2);
            binding += unlimited.play(world, List.of(), 0, from).size() > inWindows.size() ? 1 : 0;
        }
        assertThat(binding).as("campaigns in which a limit binds").isGreaterThan(150);
    }

    @Test
    void theDelayIsExponentialFromAnyMoment() {
        for (double from : List.of(0.0, 2.9, -7.3, 1.7e9)) {
            double[] waits = IntStream.range(0, WORLDS.count())
                    .mapToDouble(world -> new ReferralTimes(world, 3).next(1, 2, from) - from)
                    .toArray();
            assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new ExponentialDistribution(3), waits))
                    .isGreaterThan(0.001);
        }
        assertThat(new ReferralTimes(1, 1e-9).next(1, 2, 1e30)).isEqualTo(1e30);
    }

    /** Each of three friends has turned up after one mean delay with a chance of 0.5 (1 - 1/e), and there is one coupon. */
    @Test
    void aCouponIsRedeemedAsSoonAsAnyLiveFriendTurnsUp() {
        Instance star = star();
        assertMean(
                play(star, Deployment.of(List.of(new Move(0, true, 1))), 2),
                join -> join.isReferred() ? 1 : 0,
                1 - Math.pow(1 - 0.5 * (1 - Math.exp(-1)), 3));
    }

    @Test
    void aCampaignGoesOnFromItsJoinsWithAHigherLimit() {
        Subgraph star = LocalReplica.of(star()).replica().graph();
        TimedCascade first = new TimedCascade(star, Deployment.of(List.of(new Move(0, true, 1))), 2);
        TimedCascade later = new TimedCascade(star, Deployment.of(List.of(new Move(0, true, 2))), 2);
        List<List<Join>> courses = IntStream.range(0, WORLDS.count())
                .mapToObj(number -> new TimedCascade.World(WORLDS, number, 1))
                .map(world -> {
                    List<Join> early = first.play(world, List.of(), 0, 2);
                    return Stream.concat(early.stream(), later.play(world, early, 2, Double.POSITIVE_INFINITY).stream())
                            .toList();
                })
                .toList();
        // The seed, and the mean of at most 2 of 3 fair coins.
        assertMean(courses, join -> 1, 1 + 3.0 / 8 + 2 * 4.0 / 8);
    }

    /** Two seeds, and one or two coupons for everyone. */
    private static Deployment tight(int users, Random random) {
        return Deployment.of(user -> user < 2, random.ints(users, 1, 3).toArray());
    }

    /** The mean benefit over all sets of live ties. */
    private static double enumerated(Instance instance, Deployment deployment) {
        List<Instance.Edge> edges = new ArrayList<>();
        for (int user = 0; user < instance.ids().length; user++) {
            FriendList list = instance.edges().friendsOf(user);
            for (int at = 0; at < list.size(); at++) {
                edges.add(new Instance.Edge(user, list.friend(at), list.probability(at)));
            }
        }
        double[] benefits = instance.prices().benefit();
        double mean = benefits[0] + benefits[1];
        for (int world = 0; world < 1 << edges.size(); world++) {
            double chance = 1;
            List<Instance.Edge> live = new ArrayList<>();
            for (int at = 0; at < edges.size(); at++) {
                boolean up = (world >> at & 1) == 1;
                chance *= up ? edges.get(at).probability() : 1 - edges.get(at).probability();
                if (up) {
                    live.add(edges.get(at));
                }
            }
            mean += chance == 0 ? 0 : chance * toCome(live, 0b11, deployment.couponsByUser(benefits.length), benefits);
        }
        return mean;
    }

    /** Delays have no memory, so each tie that could work is as likely as any other to be the next. */
    private static double toCome(List<Instance.Edge> live, int joined, int[] spare, double[] benefits) {
        return live.stream()
                .filter(edge -> (joined >> edge.from() & 1) == 1 && (joined >> edge.to() & 1) == 0)
                .filter(edge -> spare[edge.from()] > 0)
                .mapToDouble(edge -> {
                    int[] left = spare.clone();
                    left[edge.from()]--;
                    return benefits[edge.to()] + toCome(live, joined | 1 << edge.to(), left, benefits);
                })
                .average()
                .orElse(0);
    }

    private static Instance star() {
        return Instance.of(
                LongStream.range(0, 4).toArray(),
                IntStream.range(1, 4)
                        .mapToObj(friend -> new Instance.Edge(0, friend, 0.5))
                        .toList(),
                Instance.openPrices(4));
    }

    private static List<List<Join>> play(Instance instance, Deployment deployment, double until) {
        TimedCascade cascade =
                new TimedCascade(LocalReplica.of(instance).replica().graph(), deployment, 2);
        return IntStream.range(0, WORLDS.count())
                .mapToObj(world -> cascade.play(new TimedCascade.World(WORLDS, world, 1), List.of(), 0, until))
                .toList();
    }

    private static void assertMean(List<List<Join>> courses, ToDoubleFunction<Join> amount, double expected) {
        Distribution sums = Distribution.ofSample(courses.stream()
                .mapToDouble(joins -> joins.stream().mapToDouble(amount).sum())
                .toArray());
        assertThat(sums.mean()).isCloseTo(expected, within(4 * sums.standardError() + 1e-9));
    }
}
