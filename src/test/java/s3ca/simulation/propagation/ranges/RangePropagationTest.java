package s3ca.simulation.propagation.ranges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import s3ca.model.CostModel;
import s3ca.model.CouponArithmetic;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.FractionalDeployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.storage.Subgraph;
import s3ca.planner.exchange.CouponCharge;
import s3ca.simulation.GradientByRange;
import s3ca.simulation.MarginalGains;
import s3ca.simulation.propagation.BeliefPropagation;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;

/** Sweeps that keep no messages, beside the belief propagation that does. */
class RangePropagationTest {
    private static final int USERS = 6000;
    private static final CouponCharge CHARGE = new CouponCharge(CouponBilling.of(CostModel.REDEEMED), 0);
    private static final LocalReplica GRAPH = graph();

    @Test
    void theySettleWhereStoredMessagesDo() {
        FractionalDeployment state = state();
        BeliefPropagation stored = new BeliefPropagation(GRAPH.replica(), new float[0]);
        MarginalGains expected = null;
        for (int step = 0; step < 4; step++) {
            expected = stored.at(state, GRAPH.replica().graph().prices().couponCost());
        }
        double[] sums = new double[2 + 2 * MarginalGains.FIGURES];
        for (GradientByRange.Range range : settled(state, 7)) {
            for (int own = 0; own < range.about().size(); own++) {
                int user = range.first() + own;
                assertThat(range.about().seedShare()[own]).isEqualTo(state.seedShare()[user]);
                assertThat(range.about().seedCoupons()[own]).isEqualTo(state.seedCoupons()[user]);
                assertThat(range.about().referredCoupons()[own]).isEqualTo(state.referredCoupons()[user]);
                assertThat(range.gains().reached(own)).isCloseTo(expected.reached(user), within(0.02));
                sums[0] += range.gains().reached(own);
                sums[1] += expected.reached(user);
                int option = expected.options().last(user);
                for (int figure = 0; figure < MarginalGains.FIGURES; figure++) {
                    double wanted = expected.get(user, option, figure);
                    sums[2 + 2 * figure] += Math.abs(range.gains().get(own, option, figure) - wanted);
                    sums[3 + 2 * figure] += wanted;
                }
            }
        }
        assertThat(sums[1]).isBetween(0.1 * USERS, 0.9 * USERS);
        assertThat(sums[0]).isCloseTo(sums[1], withinPercentage(0.2));
        for (int figure = 0; figure < MarginalGains.FIGURES; figure++) {
            assertThat(sums[2 + 2 * figure]).isLessThan(0.005 * sums[3 + 2 * figure]);
        }
    }

    @Test
    void theRangesChangeNoDigit() {
        MarginalGains whole = settled(state(), 1).get(0).gains();
        int at = 0;
        for (GradientByRange.Range range : settled(state(), 13)) {
            float[] table = range.gains().table();
            assertThat(Arrays.equals(table, 0, table.length, whole.table(), at, at + table.length))
                    .isTrue();
            at += table.length;
        }
        assertThat(at).isEqualTo(whole.table().length);
    }

    /** Sure edges both ways are where the two messages of a tie cannot be told from the beliefs. */
    @Test
    void aSureChainIsReachedAndEveryFigureIsFinite() {
        List<Instance.Edge> edges = new ArrayList<>();
        for (int user = 1; user < 4; user++) {
            edges.add(new Instance.Edge(user - 1, user, 1));
            edges.add(new Instance.Edge(user, user - 1, 1));
        }
        LocalReplica chain = of(5, edges);
        // With more ranges than users, some are empty.
        try (RangePropagation propagation = new RangePropagation(chain, 8)) {
            propagation.moveTo(
                    propagation.fractional(
                            Deployment.of(List.of(new Move(0, true, 1), new Move(1, false, 2), new Move(2, false, 2)))),
                    CHARGE);
            List<Double> reached = new ArrayList<>();
            for (MarginalGains gains : propagation.read(GradientByRange.Range::gains)) {
                IntStream.range(0, gains.table().length)
                        .forEach(at -> assertThat(gains.table()[at]).isBetween(0f, 5f));
            }
            propagation
                    .read(range -> range)
                    .forEach(range -> IntStream.range(0, range.about().size())
                            .forEach(user -> reached.add(range.gains().reached(user))));
            assertThat(reached.subList(1, 4))
                    .allSatisfy(chance -> assertThat(chance).isBetween(0.85, 1.0));
            assertThat(reached.get(4)).isZero();
        }
    }

    @Property(seed = "1", tries = 60)
    void thePlacesOfAListHandOutWhatItsCouponsDo(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(3000);
        double highest = Math.pow(0.003, random.nextDouble());
        double[] probabilities = random.doubles(size, -highest, 0)
                .sorted()
                .map(chance -> -chance)
                .toArray();
        FriendList list = new FriendList(new int[size], probabilities, 0, size);
        for (int coupons : new int[] {0, 1, 2, 7, 8, 20, 300}) {
            double[] exact = new double[size];
            new CouponArithmetic(CouponArithmetic.EXACT).chances(list, coupons, exact, 0);
            CouponAvailability walk = new CouponAvailability();
            walk.restart();
            double handed = 0;
            for (int position = 0; position < size; position++) {
                double left = CouponAvailability.couponLeft(walk.describe(position), coupons);
                assertThat(left)
                        .isCloseTo(exact[position] / probabilities[position], within(coupons <= 7 ? 1 / 63.0 : 0.12));
                handed += left * probabilities[position];
                walk.pass(probabilities[position]);
            }
            assertThat(handed).isCloseTo(Arrays.stream(exact).sum(), withinPercentage(1.5));
        }
    }

    @Property(seed = "2", tries = 200)
    void aBeliefKeepsItsDigitsAtEitherEnd(@ForAll @DoubleRange(min = -12, max = 0) double exponent) {
        double small = Math.pow(10, exponent) / 2;
        long belief = Belief.of(small, small, 1 / small);
        assertThat(Belief.missed(belief)).isCloseTo(small, withinPercentage(0.002));
        assertThat(1 - Belief.missed(Belief.of(1 - small, 0, 0))).isCloseTo(small, withinPercentage(0.03));
        assertThat(Belief.benefit(belief)).isCloseTo(small, withinPercentage(0.02));
        assertThat(Belief.cost(belief)).isCloseTo(1 / small, withinPercentage(0.02));
    }

    private static List<GradientByRange.Range> settled(FractionalDeployment state, int ranges) {
        try (RangePropagation propagation = new RangePropagation(GRAPH, ranges)) {
            for (int step = 0; step < 4; step++) {
                propagation.moveTo(state, CHARGE);
            }
            return propagation.read(range -> range);
        }
    }

    /** Whole seeds, shares of seeds, and counts from none to several hundred. */
    private static FractionalDeployment state() {
        Subgraph graph = GRAPH.replica().graph();
        FractionalDeployment state = GRAPH.replica()
                .couponOptions()
                .fractional(Deployment.of(IntStream.range(0, USERS)
                        .mapToObj(user -> new Move(
                                user,
                                user % 101 == 50,
                                Math.min(user < 3 ? 10 + 150 * user : user % 4, graph.couponLimit(user))))
                        .toList()));
        IntStream.iterate(1, user -> user < USERS, user -> user + 97).forEach(user -> state.seedShare()[user] = 0.3);
        return state;
    }

    /** Each user is tied to a hub and to three others, and two ties in three run both ways. */
    private static LocalReplica graph() {
        Random random = new Random(1);
        List<Instance.Edge> edges = new ArrayList<>();
        Set<Integer> tied = new HashSet<>();
        for (int user = 3; user < USERS; user++) {
            edges.add(new Instance.Edge(user % 3, user, 0.4 * random.nextDouble()));
            edges.add(new Instance.Edge(user, user % 3, 0.002 * random.nextDouble()));
            for (int tie = 0; tie < 3; tie++) {
                int friend = 3 + random.nextInt(USERS - 3);
                if (friend != user && tied.add(Math.min(user, friend) * USERS + Math.max(user, friend))) {
                    edges.add(new Instance.Edge(user, friend, 0.5 * random.nextDouble()));
                    if (tie > 0) {
                        edges.add(new Instance.Edge(friend, user, 0.5 * random.nextDouble()));
                    }
                }
            }
        }
        return of(USERS, edges);
    }

    private static LocalReplica of(int users, List<Instance.Edge> edges) {
        Prices prices = Instance.openPrices(users);
        Arrays.fill(prices.benefit(), 1);
        Arrays.fill(prices.couponCost(), 0.5);
        return LocalReplica.of(Instance.of(LongStream.range(0, users).toArray(), edges, prices));
    }
}
