package s3ca.search;

import java.io.Serializable;
import java.util.Arrays;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Profile;
import s3ca.simulation.ReservedCosts;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;

/**
 * How much spend moves between an earlier deployment and another. A user's stake is their seed cost plus their coupons'
 * cost, at today's prices; the turnover is the larger of the stakes added and the stakes withdrawn, over the earlier total.
 */
public final class Turnover implements Serializable {
    private static final double WORK = 3e7;
    private static final int LEAST_WORLDS = 64;

    /** Stakes added and withdrawn. */
    public record Moved(double added, double withdrawn) implements Serializable {
        public static final Moved NOTHING = new Moved(0, 0);

        static Moved by(double change) {
            return new Moved(Math.max(0, change), Math.max(0, -change));
        }

        public Moved plus(Moved other) {
            return new Moved(added + other.added, withdrawn + other.withdrawn);
        }

        public Moved minus(Moved other) {
            return new Moved(added - other.added, withdrawn - other.withdrawn);
        }

        double larger() {
            return Math.max(added, withdrawn);
        }
    }

    private final Deployment earlier;
    private final double[] seedCost;
    /** Redeemed coupons only cost when their holder is active, which is taken as it was under the earlier deployment. */
    private final double[] weight;

    private final double[] couponStake;
    private final double total;

    /** Takes the {@link #weights} of the earlier deployment. */
    Turnover(Subgraph graph, Deployment earlier, double[] weight) {
        this.earlier = earlier;
        this.weight = weight;
        seedCost = graph.prices().seedCost();
        couponStake = new double[graph.size()];
        ReservedCosts reserved = new ReservedCosts(graph);
        double sum = 0;
        for (Move given : earlier.entries()) {
            couponStake[given.user()] = (given.seed() ? 1 : weight[given.user()]) * reserved.of(given);
            sum += couponStake[given.user()] + (given.seed() ? seedCost[given.user()] : 0);
        }
        total = sum;
    }

    /** By user, the share of their coupons' reserved cost that is their stake. */
    static double[] weights(Evaluator evaluator, Deployment earlier, long randomSeed) {
        CouponBilling billing = evaluator.billing();
        if (!billing.isRandom()) {
            double[] weight = new double[evaluator.graph().users()];
            Arrays.fill(weight, billing.reservedShare());
            return weight;
        }
        int count = (int) Math.max(LEAST_WORLDS, Math.min(Sampling.USUAL_WORLDS, WORK / (earlier.size() + 1)));
        Profile profile = evaluator.profileWorldByWorld(earlier, Worlds.of(randomSeed, Worlds.Purpose.SEARCH, count));
        return Arrays.stream(profile.activation())
                .map(chance -> billing.cost(1, chance))
                .toArray();
    }

    /** The earlier deployment's stakes together. */
    public double total() {
        return total;
    }

    public double of(Subgraph graph, Deployment later) {
        ReservedCosts reserved = new ReservedCosts(graph);
        Moved sum = Moved.NOTHING;
        for (Move move : earlier.movesTo(later)) {
            sum = sum.plus(moved(move, reserved.of(move)));
        }
        return new Score(sum.larger(), total).rate();
    }

    /** What moves if one user is given this, whose coupons reserve so much. */
    public Moved moved(Move move, double reserved) {
        int user = move.user();
        Move before = earlier.given(user);
        if (move.equals(before)) {
            return Moved.NOTHING;
        }
        return Moved.by(((move.seed() ? 1 : 0) - (before.seed() ? 1 : 0)) * seedCost[user])
                .plus(Moved.by((move.seed() ? 1 : weight[user]) * reserved - couponStake[user]));
    }

    /** A limit on the turnover, as a share of the earlier total. */
    public record Limit(Turnover from, double share) implements Serializable {}
}
