package s3ca.paper.bound;

import java.util.Arrays;
import s3ca.model.CouponArithmetic;
import s3ca.model.FriendList;
import s3ca.model.Score;
import s3ca.paper.kernel.WorkingSet;
import s3ca.paper.workingset.Costs;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.simulation.StepLimit;

/**
 * Bounds for one set of seeds, in the manner of {@link LagrangianBounds} but much tighter. Benefit is at most the
 * seeds' own, plus each holder's activation chance times the benefit of the other users who get their coupons. The
 * money left buys only so many holders, which limits how long a chain from a seed can be, and so that chance.
 *
 * <p>It takes one pass over the edges for each hop of such a chain.
 */
final class SeedSetBounds {
    private final WorkingSet users;
    private final Costs costs;
    private final LagrangianBounds prices;
    private final boolean[] seed;
    private final double[] chance;
    private final double[] worth;
    private final double[][] byCount;
    private final double[][] open;
    private final double[] total;

    SeedSetBounds(WorkingSetScorer scorer, LagrangianBounds prices, int[] seeds, double left, StepLimit stepLimit) {
        this.prices = prices;
        users = scorer.users();
        costs = scorer.costs();
        seed = new boolean[users.size()];
        worth = users.prices().benefit().clone();
        byCount = new double[users.size()][];
        open = new double[users.size()][];
        Score own = Score.ZERO;
        for (int user : seeds) {
            seed[user] = true;
            own = own.plus(new Score(worth[user], users.prices().seedCost()[user]));
            worth[user] = 0;
        }
        chance = chances(seeds, left, stepLimit);
        Score seeded = own;
        double[] sum = LagrangianBounds.vector(i -> seeded.net(prices.price(i)));
        CouponArithmetic arithmetic = new CouponArithmetic(CouponArithmetic.EXACT);
        for (int user = 0; user < users.size(); user++) {
            if (chance[user] > 0) {
                FriendList list = users.friendsOf(user);
                int most = 0;
                while (most < users.prices().couponLimit(user) && costs.reserved(user, most + 1) <= left) {
                    most++;
                }
                stepLimit.spend((most + 1L) * (list.size() + sum.length));
                byCount[user] = most == 0 ? new double[1] : arithmetic.byCount(list, most, list.gather(worth))[0];
                open[user] = new double[sum.length];
                for (int i = 0; i < sum.length; i++) {
                    for (int coupons = 1; coupons <= most; coupons++) {
                        open[user][i] = Math.max(open[user][i], entry(user, coupons, i));
                    }
                    sum[i] += open[user][i];
                }
            }
        }
        total = sum;
    }

    /** The bound with everyone's coupons still open. */
    double[] total() {
        return total;
    }

    /** A bound after fixing the coupons of a user who can be reached, at a number that the money left pays for. */
    double[] fixing(double[] bound, int user, int coupons) {
        return LagrangianBounds.vector(i -> bound[i] + entry(user, coupons, i) - open[user][i]);
    }

    private double entry(int user, int coupons, int price) {
        return chance[user] * byCount[user][coupons] - prices.price(price) * costs.reserved(user, coupons);
    }

    /** Sums the chances of all walks from a seed whose holders' first coupons the money could pay for. */
    private double[] chances(int[] seeds, double left, StepLimit stepLimit) {
        double[] reached = new double[users.size()];
        // The least that must be spent on others before a user can be reached.
        double[] leastSpend = new double[users.size()];
        Arrays.fill(leastSpend, Double.POSITIVE_INFINITY);
        for (int user : seeds) {
            reached[user] = 1;
            leastSpend[user] = 0;
        }
        double cheapest = Double.POSITIVE_INFINITY;
        for (int hop = 1; hop < users.size(); hop++) {
            double[] next = new double[users.size()];
            double[] nextLeastSpend = leastSpend.clone();
            for (int user = 0; user < users.size(); user++) {
                if (reached[user] > 0
                        && users.prices().couponLimit(user) > 0
                        && leastSpend[user] + costs.reserved(user, 1) <= left) {
                    FriendList list = users.friendsOf(user);
                    cheapest = Math.min(cheapest, costs.reserved(user, 1));
                    stepLimit.spend(list.size());
                    for (int position = 0; position < list.size(); position++) {
                        next[list.friend(position)] += reached[user] * list.probability(position);
                        nextLeastSpend[list.friend(position)] = Math.min(
                                nextLeastSpend[list.friend(position)], leastSpend[user] + costs.reserved(user, 1));
                    }
                }
            }
            if (hop * cheapest > left) {
                break;
            }
            Arrays.setAll(next, user -> seed[user] ? 1 : Math.min(prices.exposure(user), next[user]));
            stepLimit.spend(users.size());
            if (Arrays.equals(next, reached) && Arrays.equals(nextLeastSpend, leastSpend)) {
                break;
            }
            reached = next;
            leastSpend = nextLeastSpend;
        }
        return reached;
    }
}
