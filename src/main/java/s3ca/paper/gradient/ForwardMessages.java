package s3ca.paper.gradient;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Replica;

/**
 * The forward half of belief propagation. An edge's message is the chance that its owner is active without the friend's help
 * and hands them a coupon; a user is missed with the product of the chances that each message fails.
 */
final class ForwardMessages {
    static final double NEGLIGIBLE = 1e-8;

    /** Keeps the division that leaves one message out well defined. */
    private static final double ALMOST_SURE = 1 - 1e-6;

    final FractionalDeployment held;
    /** By edge, the chance that it carries a coupon once its owner is referred. */
    final float[] handed;
    /** By slot. */
    final float[] message;

    final double[] missed;

    private final Subgraph graph;

    private final CouponOptions options;
    private final MessageSlots slots;
    private final float[] discount;
    private final CouponArithmetic arithmetic = new CouponArithmetic(1e-7);
    private final Int2ObjectOpenHashMap<float[]> handedAsSeed = new Int2ObjectOpenHashMap<>();
    /** How active each user was when they last sent; negative if what they hold has changed since. */
    private final float[] lastSent;

    private double[] scratch = new double[0];

    ForwardMessages(Replica replica, MessageSlots slots, float[] discount) {
        this.slots = slots;
        this.discount = discount;
        graph = replica.graph();

        options = CouponOptions.of(replica);
        held = FractionalDeployment.of(Deployment.EMPTY, graph.size());
        handed = new float[graph.friends().length];
        message = new float[slots.size()];
        missed = new double[graph.size()];
        Arrays.fill(missed, 1);
        lastSent = new float[graph.size()];
    }

    void deploy(FractionalDeployment deployment) {
        for (int user = 0; user < graph.size(); user++) {
            double share = deployment.seedShare()[user];
            int asSeed = share > 0 ? deployment.seedCoupons()[user] : 0;
            int asReferred = deployment.referredCoupons()[user];
            boolean changed = share != held.seedShare()[user];
            if (asSeed != held.seedCoupons()[user]) {
                changed = true;
                handedAsSeed.remove(user);
                if (asSeed > 0) {
                    FriendList list = deal(user, asSeed);
                    float[] chances = new float[list.size()];
                    IntStream.range(0, list.size()).forEach(position -> chances[position] = (float) scratch[position]);
                    handedAsSeed.put(user, chances);
                }
            }
            if (asReferred != held.referredCoupons()[user]) {
                changed = true;
                FriendList list = deal(user, asReferred);
                for (int position = 0; position < list.size(); position++) {
                    handed[list.from() + position] = (float) (scratch[position] * discount(list.from() + position));
                }
            }
            if (changed) {
                held.seedShare()[user] = share;
                held.seedCoupons()[user] = asSeed;
                held.referredCoupons()[user] = asReferred;
                lastSent[user] = -Math.abs(lastSent[user]);
            }
        }
    }

    /** Leaves each friend's chance of getting one of so many coupons in the scratch space. */
    private FriendList deal(int user, int coupons) {
        FriendList list = graph.friendsOf(user);
        scratch = DoubleArrays.grow(scratch, list.size());
        arithmetic.chances(list, options.plenty(user, coupons) ? list.size() : coupons, scratch, 0);
        return list;
    }

    double discount(int edge) {
        return discount.length == 0 ? 1 : discount[graph.friends()[edge]];
    }

    /** Sweeps until nobody's activity moves by that share, or so many times. */
    void passOn(int sweeps, double tolerance) {
        for (int sweep = 0; sweep <= sweeps; sweep++) {
            // The last round only receives, so that messages and chances agree.
            boolean moving = false;
            for (int block = 0; block < slots.blocks(); block++) {
                receive(block);
                moving |= sweep < sweeps && send(block, tolerance);
            }
            if (!moving) {
                return;
            }
        }
    }

    private void receive(int block) {
        int first = slots.firstUser(block);
        char[] receiver = slots.receiver();
        Arrays.fill(missed, first, slots.firstUser(block + 1), 1);
        for (int slot = slots.blockStart()[block], end = slots.blockStart()[block + 1]; slot < end; slot++) {
            missed[first + receiver[slot]] *= 1.0 - message[slot];
        }
    }

    /** Says whether anyone of the block had news to send. */
    private boolean send(int block, double tolerance) {
        boolean any = false;
        for (int user = slots.firstUser(block), end = slots.firstUser(block + 1); user < end; user++) {
            double share = held.seedShare()[user];
            double sending = (held.referredCoupons()[user] > 0 ? (1 - share) * (1 - missed[user]) : 0)
                    + (held.seedCoupons()[user] > 0 ? share : 0);
            if (lastSent[user] < 0 || Math.abs(sending - lastSent[user]) > tolerance * sending + NEGLIGIBLE) {
                lastSent[user] = (float) sending;
                sendFrom(user);
                any = true;
            }
        }
        return any;
    }

    private void sendFrom(int user) {
        double share = held.seedShare()[user];
        float @Nullable [] asSeed = share > 0 ? handedAsSeed.get(user) : null;
        int[] offsets = graph.offsets();
        int[] ofEdge = slots.ofEdge();
        int[] ofReverse = slots.ofReverse();
        for (int edge = offsets[user], end = offsets[user + 1]; edge < end; edge++) {
            double besides = 1 - missed[user] / (1.0 - message[ofReverse[edge]]);
            // The positive part, without a branch.
            double sent = (1 - share) * 0.5 * (besides + Math.abs(besides)) * handed[edge];
            sent += asSeed == null ? 0 : share * asSeed[edge - offsets[user]];
            message[ofEdge[edge]] = (float) (sent < ALMOST_SURE ? sent : ALMOST_SURE);
        }
    }
}
