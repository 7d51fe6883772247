package s3ca.simulation.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Subgraph;
import s3ca.simulation.Distribution;
import s3ca.simulation.Worlds;
import s3ca.testing.BruteForce;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;

class TimedCascadeTest {
    private static final Worlds WORLDS = new Worlds(7, 20_000);

    @Test
    void inTheEndItBringsAndCostsWhatTheModelSays() {
        for (int seed = 0; seed < 12; seed++) {
            Instance instance = Instance.random(seed, 6, 12);
            Deployment deployment = instance.randomDeployment(new Random(seed));
            Prices prices = instance.prices();
            List<List<Join>> courses = play(instance, deployment, Double.POSITIVE_INFINITY);
            BruteForce.Value exact = new BruteForce(instance).value(deployment);
            assertMean(courses, join -> prices.benefit()[join.user()], exact.benefit());
            assertMean(
                    courses,
                    join -> (join.isReferred() ? prices.couponCost() : prices.seedCost())[join.user()],
                    exact.redeemed());
        }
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
