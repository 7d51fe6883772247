package s3ca.paper.exact;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.model.PoissonBinomial;
import s3ca.model.Prices;
import s3ca.paper.kernel.WorkingSet;
import s3ca.simulation.Outcome;
import s3ca.simulation.StepLimit;

/**
 * Every user's exact chance of being active.
 *
 * <p>Only coupons that wake another holder change the course of a cascade, so only those are branched on. Given the
 * branches, holders act independently, and anyone else is missed with the product of the chances that each holder
 * misses them. The cost is exponential in the holders, not in the edges.
 */
public final class ExactActivation {
    private static final int MOST_DEPTH = 1500;
    private static final byte FREE = 0;
    private static final byte HANDED = 1;
    private static final byte PASSED = 2;

    private final WorkingSet users;
    private final StepLimit stepLimit;
    private final int[] coupons;
    private final boolean[] awake;
    private final IntArrayList queue = new IntArrayList();
    private final double[] missed;
    private final double[] activation;
    private final PoissonBinomial behind = new PoissonBinomial(0);
    private int depth;

    private ExactActivation(WorkingSet users, StepLimit stepLimit) {
        this.users = users;
        this.stepLimit = stepLimit;
        coupons = new int[users.size()];
        awake = new boolean[users.size()];
        missed = new double[users.size()];
        activation = new double[users.size()];
        Arrays.fill(missed, 1);
    }

    public static double[] of(WorkingSet users, Deployment deployment, StepLimit stepLimit) {
        ExactActivation walk = new ExactActivation(users, stepLimit);
        stepLimit.spend(users.size());
        for (Move entry : deployment.entries()) {
            walk.coupons[entry.user()] = entry.coupons();
            if (entry.seed()) {
                walk.awake[entry.user()] = true;
                walk.activation[entry.user()] = 1;
                if (entry.coupons() > 0) {
                    walk.queue.add(entry.user());
                }
            }
        }
        walk.nextHolder(0, 1);
        return walk.activation;
    }

    public static Outcome outcome(Prices prices, Deployment deployment, double[] activation) {
        double benefit = 0;
        double redeemed = 0;
        for (int user = 0; user < activation.length; user++) {
            if (activation[user] > 0) {
                benefit += activation[user] * prices.benefit()[user];
                redeemed += deployment.given(user).seed() ? 0 : activation[user] * prices.couponCost()[user];
            }
        }
        return new Outcome(benefit, redeemed);
    }

    private void nextHolder(int turn, double chance) {
        if (turn < queue.size()) {
            FriendList list = users.friendsOf(queue.getInt(turn));
            branch(turn, chance, list, new byte[list.size()], 0, Math.min(coupons[queue.getInt(turn)], list.size()));
        }
    }

    /** Decides for each sleeping holder from {@code position} on whether they get a coupon. */
    private void branch(int turn, double chance, FriendList list, byte[] decided, int position, int left) {
        if (++depth > MOST_DEPTH) {
            throw new StepLimit.Exhausted();
        }
        int next = position;
        while (next < list.size() && (awake[list.friend(next)] || coupons[list.friend(next)] == 0)) {
            next++;
        }
        if (next == list.size()) {
            settle(turn, chance, list, decided);
        } else {
            decided[next] = PASSED;
            branch(turn, chance, list, decided, next + 1, left);
            if (left > 0 && list.probability(next) > 0) {
                decided[next] = HANDED;
                awake[list.friend(next)] = true;
                queue.add(list.friend(next));
                branch(turn, chance, list, decided, next + 1, left - 1);
                awake[queue.popInt()] = false;
            }
            decided[next] = FREE;
        }
        depth--;
    }

    /** Weighs one set of decisions by a forward and a backward pass over the number of coupons taken. */
    private void settle(int turn, double chance, FriendList list, byte[] decided) {
        int size = list.size();
        int held = Math.min(coupons[queue.getInt(turn)], size);
        int width = held + 1;
        stepLimit.spend((long) (size + 1) * width);
        double[] ahead = new double[(size + 1) * width];
        Arrays.fill(ahead, size * width, ahead.length, 1);
        for (int position = size - 1; position >= 0; position--) {
            int later = (position + 1) * width;
            for (int taken = 0; taken <= held; taken++) {
                double gets = taken < held ? list.probability(position) : 0;
                double ifHanded = decided[position] == PASSED || taken == held ? 0 : gets * ahead[later + taken + 1];
                double ifPassed = decided[position] == HANDED ? 0 : (1 - gets) * ahead[later + taken];
                ahead[position * width + taken] = ifHanded + ifPassed;
            }
        }
        double likelihood = ahead[0];
        if (likelihood == 0) {
            return;
        }
        behind.begin(held);
        double[] missedBefore = list.gather(missed);
        for (int position = 0; position < size; position++) {
            double gets = decided[position] == PASSED ? 0 : list.probability(position);
            double handed = 0;
            for (int taken = behind.high(); taken >= behind.low(); taken--) {
                handed += behind.chance(taken) * gets * ahead[(position + 1) * width + taken + 1];
            }
            behind.pass(gets, decided[position] == HANDED ? 0 : 1 - list.probability(position));
            int friend = list.friend(position);
            if (decided[position] == HANDED) {
                activation[friend] += chance * likelihood;
            } else if (!awake[friend] && coupons[friend] == 0) {
                activation[friend] += chance * handed * missed[friend];
                missed[friend] *= Math.max(0, 1 - handed / likelihood);
            }
        }
        nextHolder(turn + 1, chance * likelihood);
        for (int position = 0; position < size; position++) {
            missed[list.friend(position)] = missedBefore[position];
        }
    }
}
