package s3ca.paper.gradient;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import s3ca.model.FriendList;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.Replica;

/** The backward half of belief propagation: what each of the {@link ForwardMessages} is worth, by the adjoint of their equations. */
final class BackwardMessages {
    private static final double RARELY = 1e-7;

    private final Subgraph graph;

    private final MessageSlots slots;
    private final ForwardMessages messages;
    private final FractionalDeployment held;
    private final float[] message;
    private final double[] missed;
    private final int[] offsets;
    private final double mostBenefit;
    private final MarginalGains gains;
    /** By slot, in pairs: the benefit and the cost that each unit of the message brings. */
    private final float[] worth;

    private final float[] downstream;
    /** For the block at hand: what each user brings with all downstream, and each edge's part of it. */
    private final OutcomeArray brings;

    private OutcomeArray parts = OutcomeArray.zeros(0);
    private double[] scratch = new double[0];

    BackwardMessages(Replica replica, MessageSlots slots, ForwardMessages messages) {
        this.slots = slots;
        this.messages = messages;
        graph = replica.graph();

        held = messages.held;
        message = messages.message;
        missed = messages.missed;
        offsets = graph.offsets();
        mostBenefit = Arrays.stream(graph.prices().benefit()).sum();
        gains = new MarginalGains(CouponOptions.of(replica), graph.size());
        worth = new float[Math.multiplyExact(2, slots.size())];
        downstream = new float[graph.size()];
        brings = OutcomeArray.zeros(1 << slots.shift());
    }

    MarginalGains gains() {
        return gains;
    }

    /** One sweep; returns by what share downstream benefits moved. The last one also fills the gains. */
    double passBack(double[] referralCost, boolean last) {
        double total = ForwardMessages.NEGLIGIBLE * mostBenefit;
        double moved = 0;
        for (int block = slots.blocks() - 1; block >= 0; block--) {
            int first = slots.firstUser(block);
            int end = slots.firstUser(block + 1);
            parts = parts.withRoomFor(offsets[end] - offsets[first]);
            for (int user = first; user < end; user++) {
                double onward = gatherFor(user, first, referralCost[user]);
                moved += Math.abs(onward - downstream[user]) * missed[user];
                total += onward * missed[user];
                downstream[user] = (float) onward;
                if (last) {
                    fillGains(user);
                }
            }
            answer(block);
        }
        return moved / total;
    }

    /** Works out what a user brings, times their chance of being neither a seed nor referred. Returns the onward benefit. */
    private double gatherFor(int user, int first, double ownCost) {
        int[] ofEdge = slots.ofEdge();
        int[] ofReverse = slots.ofReverse();
        float[] handed = messages.handed;
        double needed = (1 - held.seedShare()[user]) * missed[user];
        double benefit = 0;
        double cost = 0;
        int base = offsets[first];
        for (int edge = offsets[user], end = endOfHandedOut(user); edge < end; edge++) {
            double weight = handed[edge] / (1.0 - message[ofReverse[edge]]);
            double gained = weight * benefitPerMessage(ofEdge[edge]);
            double paid = weight * costPerMessage(ofEdge[edge]);
            parts.set(edge - base, needed * gained, needed * paid);
            benefit += gained;
            cost += paid;
        }
        brings.set(user - first, needed * (graph.prices().benefit()[user] + benefit), needed * (ownCost + cost));
        return benefit;
    }

    /** Tells each edge into the block what it is worth, leaving out what would only go straight back along the same tie. */
    private void answer(int block) {
        char[] receiver = slots.receiver();
        for (int slot = slots.blockStart()[block], end = slots.blockStart()[block + 1]; slot < end; slot++) {
            setWorth(slot, brings.benefit(receiver[slot]), brings.cost(receiver[slot]));
        }
        int[] ofReverse = slots.ofReverse();
        int first = slots.firstUser(block);
        int base = offsets[first];
        for (int user = first, last = slots.firstUser(block + 1); user < last; user++) {
            double benefit = brings.benefit(user - first);
            double cost = brings.cost(user - first);
            for (int edge = offsets[user], end = endOfHandedOut(user); edge < end; edge++) {
                setWorth(ofReverse[edge], benefit - parts.benefit(edge - base), cost - parts.cost(edge - base));
            }
        }
    }

    private void fillGains(int user) {
        double reached = 1 - missed[user];
        gains.setReached(user, reached);
        if (gains.options().last(user) == 0) {
            return;
        }
        FriendList list = graph.friendsOf(user);
        scratch = DoubleArrays.grow(scratch, MarginalGains.FIGURES * list.size());
        int[] ofEdge = slots.ofEdge();
        int[] ofReverse = slots.ofReverse();
        for (int position = 0; position < list.size(); position++) {
            int edge = list.from() + position;
            int at = MarginalGains.FIGURES * position;
            double kept = 1.0 - message[ofReverse[edge]];
            double besides =
                    messages.discount(edge) * (reached > RARELY ? Math.abs(kept - missed[user]) / (kept * reached) : 1);
            scratch[at + MarginalGains.SEED_BENEFIT] = benefitPerMessage(ofEdge[edge]);
            scratch[at + MarginalGains.SEED_COST] = costPerMessage(ofEdge[edge]);
            scratch[at + MarginalGains.REFERRED_BENEFIT] = besides * benefitPerMessage(ofEdge[edge]);
            scratch[at + MarginalGains.REFERRED_COST] = besides * costPerMessage(ofEdge[edge]);
        }
        gains.fill(user, list, scratch);
    }

    /** The end of the edges along which a referred user hands out coupons. */
    private int endOfHandedOut(int user) {
        return held.referredCoupons()[user] > 0 ? offsets[user + 1] : 0;
    }

    private void setWorth(int slot, double benefit, double cost) {
        double scale = 1 / (1.0 - message[slot]);
        // Where cascades would sustain themselves but have not started, worths would grow without end.
        scale = scale * benefit > mostBenefit ? mostBenefit / benefit : scale;
        worth[2 * slot] = (float) (scale * benefit);
        worth[2 * slot + 1] = (float) (scale * cost);
    }

    private float benefitPerMessage(int slot) {
        return worth[2 * slot];
    }

    private float costPerMessage(int slot) {
        return worth[2 * slot + 1];
    }
}
