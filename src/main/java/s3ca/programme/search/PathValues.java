package s3ca.programme.search;

import java.io.Serializable;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.programme.scoring.FirstCome;

/**
 * Estimates what each user's row would bring and cost, by adding up the chains of referrals from them. A chain counts with the chances
 * of its ties, the share of each sender's friends that get a coupon, the chance that it ends in time, and the chance that nobody on it
 * joins another way.
 *
 * <p>It has no sampling noise, so it can rank millions of small seeds. But two chains to one user count twice, so it overrates a user in
 * a dense group. A hop takes one sweep over the edges.
 */
public final class PathValues {
    /** A hop that adds less than this share to the total of all chains is the last. */
    private static final double NEGLIGIBLE = 0.02;

    /** The share of those who would come unasked whom a coupon reaches before they do. */
    private static final double REACHED_FIRST = 0.8;

    private final Subgraph graph;
    private final Prices prices;
    private final CouponBilling billing;
    private final Deployment deployment;
    private final float[] active;

    // By user: how many friends would turn up in time, and what their coupons would reserve, with no limit.
    private final float[] turningUp;
    private final float[] reserved;
    /** By user, side by side: the benefit and the coupon cost of all chains from them, with no limit of their own. */
    private final float[] chains;

    /**
     * What to estimate.
     *
     * @param active by user, the chance of joining under the deployment; empty to count only those who come unasked
     * @param added whether to count only what is new to the deployment, or to take each row as if it were the only one
     */
    public record Question(Deployment deployment, float[] active, boolean added, int hops, CouponBilling billing)
            implements Serializable {}

    public PathValues(Subgraph graph, Question question) {
        this.graph = graph;
        prices = graph.prices();
        billing = question.billing();
        deployment = question.deployment();
        int users = graph.size();
        float[] organic = new float[users];
        active = new float[users];
        for (int user = 0; user < users; user++) {
            organic[user] = (float) prices.participation().organic(user);
            active[user] = Math.max(organic[user], question.active().length == 0 ? 0 : question.active()[user]);
        }
        turningUp = new float[users];
        reserved = new float[users];
        chains = new float[2 * users];
        float[] taken = question.added() ? active : organic;
        sumFriends(taken);
        sumChains(taken, organic, question.hops());
    }

    private void sumFriends(float[] taken) {
        boolean wasted = prices.terms().handOut().gives(0, 1, true);
        float[] figures = new float[chains.length];
        for (int user = 0; user < taken.length; user++) {
            // Half of the friends who join another way have done so before this coupon comes.
            figures[2 * user] = wasted ? 1 : 1 - taken[user] / 2;
            figures[2 * user + 1] = (float) prices.couponCost()[user];
        }
        float[] sums = overFriends(figures);
        double inTime = prices.terms().inTime(1);
        for (int user = 0; user < taken.length; user++) {
            turningUp[user] = (float) (inTime * sums[2 * user]);
            reserved[user] = sums[2 * user + 1];
        }
    }

    private void sumChains(float[] taken, float[] organic, int hops) {
        int[] held = graph.coupons(deployment);
        float[] passesOn = new float[taken.length];
        float[] onArrival = new float[chains.length];
        for (int user = 0; user < taken.length; user++) {
            passesOn[user] = (float) ((1 - taken[user]) * share(user, held[user]));
            onArrival[2 * user] = (float) ((1 - taken[user]) * prices.benefit()[user]);
            onArrival[2 * user + 1] =
                    (float) ((1 - taken[user] + REACHED_FIRST * organic[user]) * prices.couponCost()[user]);
        }
        double total = 0;
        for (int hop = 1; hop <= hops; hop++) {
            onArrival = overFriends(onArrival);
            float inTime = (float) prices.terms().inTime(hop);
            double added = 0;
            for (int at = 0; at < chains.length; at++) {
                chains[at] += inTime * onArrival[at];
                added += at % 2 == 0 ? inTime * onArrival[at] : 0;
                onArrival[at] *= passesOn[at / 2];
            }
            total += added;
            if (added <= NEGLIGIBLE * total) {
                break;
            }
        }
    }

    /** For each user, two figures of their friends, each summed by the ties' chances. */
    private float[] overFriends(float[] figures) {
        int[] friends = graph.friends();
        double[] chances = graph.probabilities();
        float[] sums = new float[figures.length];
        for (int user = 0; user < graph.size(); user++) {
            double first = 0;
            double second = 0;
            for (int edge = graph.offsets()[user], end = graph.offsets()[user + 1]; edge < end; edge++) {
                first += chances[edge] * figures[2 * friends[edge]];
                second += chances[edge] * figures[2 * friends[edge] + 1];
            }
            sums[2 * user] = (float) first;
            sums[2 * user + 1] = (float) second;
        }
        return sums;
    }

    private double share(int user, int coupons) {
        return FirstCome.share(coupons, prices.degree()[user], turningUp[user]);
    }

    /** What a user's coupons would bring for their cost, once the user has joined. */
    public double couponRate(int user) {
        return new Score(chains[2 * user], billing.cost(reserved[user], chains[2 * user + 1])).rate();
    }

    /** What it adds if a user has one row in the place of another. */
    public Score change(Move from, Move to) {
        int user = from.user();
        double accepts = prices.participation().acceptsInTime(user);
        double organic = prices.participation().organic(user);
        double otherwise = !deployment.given(user).seed()
                ? active[user]
                : accepts == 1 ? organic : Math.max(organic, (active[user] - accepts) / (1 - accepts));
        return value(to, otherwise).minus(value(from, otherwise));
    }

    /** Takes the chance that the user joins if they do not as a seed. */
    private Score value(Move row, double otherwise) {
        int user = row.user();
        double accepts = row.seed() ? prices.participation().acceptsInTime(user) : 0;
        double share = share(user, row.isNothing() ? prices.participation().commonCoupons(user) : row.coupons());
        double refers = (accepts + (1 - accepts) * otherwise) * share;
        double spared = accepts * (otherwise - prices.participation().organic(user)) * prices.couponCost()[user];
        return new Score(
                refers * chains[2 * user] + accepts * (1 - otherwise) * prices.benefit()[user],
                accepts * prices.seedCost()[user]
                        + billing.cost(share * reserved[user], refers * chains[2 * user + 1] - spared));
    }
}
