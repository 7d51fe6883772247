package s3ca.paper.gradient;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Replica;

/**
 * Corrects belief propagation for short cycles. In a tight group, a user's friends are often active because of that
 * same user, and their coupons back count for nothing. Worlds show how much: each user's measured activation is
 * compared with what their friends' measured activations would give if they were independent.
 *
 * <p>The correction is our own: a discount for each user, shrunk towards the common one by its sampling noise. It is
 * linear in the users and edges, beside the coupon arithmetic.
 */
public final class Calibration {
    /** How much users are taken to differ from the common discount, against which sampling noise is weighed. */
    private static final double SPREAD = 0.1;

    private static final double LEAST = 0.3;
    private static final double SATURATED = 0.99;

    private Calibration() {}

    /**
     * By user, the share that counts of the coupons they get from holders who are not seeds, such that this deployment
     * activates users as it did in so many worlds. Takes two passes over the holders' edges.
     */
    public static float[] discounts(Replica replica, Deployment deployment, double[] activation, int worlds) {
        Subgraph graph = replica.graph();
        MessageSlots slots = replica.derived(MessageSlots.class, MessageSlots::of);
        CouponArithmetic arithmetic = new CouponArithmetic(1e-7);
        float[] message = new float[slots.size()];
        int users = activation.length;
        double[] fromSeeds = new double[users];
        double[] fromHolders = new double[users];
        // The first pass makes the messages that the second leaves out.
        for (int pass = 0; pass < 2; pass++) {
            Arrays.fill(fromSeeds, 0);
            Arrays.fill(fromHolders, 0);
            for (Move given : deployment.entries()) {
                FriendList list = graph.friendsOf(given.user());
                double[] handed = new double[list.size()];
                arithmetic.chances(list, given.coupons(), handed, 0);
                for (int position = 0; position < list.size(); position++) {
                    int edge = list.from() + position;
                    double besides =
                            Math.max(0, 1 - (1 - activation[given.user()]) / (1 - message[slots.ofReverse()[edge]]));
                    message[slots.ofEdge()[edge]] = (float) Math.min(SATURATED, besides * handed[position]);
                    (given.seed() ? fromSeeds : fromHolders)[list.friend(position)] -=
                            Math.log(1.0 - message[slots.ofEdge()[edge]]);
                }
            }
        }
        int[] telling = IntStream.range(0, users)
                .filter(user -> fromHolders[user] > 0 && activation[user] < SATURATED)
                .toArray();
        IntToDoubleFunction observed = user -> -StrictMath.log1p(-activation[user]) - fromSeeds[user];
        double expected = Arrays.stream(telling)
                .mapToDouble(user -> (1 - activation[user]) * fromHolders[user])
                .sum();
        double common = expected > 0
                ? clamp(Arrays.stream(telling)
                                .mapToDouble(user -> (1 - activation[user]) * observed.applyAsDouble(user))
                                .sum()
                        / expected)
                : 1;
        float[] discount = new float[users];
        Arrays.fill(discount, (float) common);
        for (int user : telling) {
            double noise =
                    Math.expm1(fromSeeds[user] + fromHolders[user]) / worlds / (fromHolders[user] * fromHolders[user]);
            discount[user] = (float) clamp(common
                    + (observed.applyAsDouble(user) / fromHolders[user] - common)
                            * SPREAD
                            * SPREAD
                            / (SPREAD * SPREAD + noise));
        }
        return discount;
    }

    private static double clamp(double discount) {
        return Double.isNaN(discount) ? 1 : Math.max(LEAST, Math.min(1, discount));
    }
}
