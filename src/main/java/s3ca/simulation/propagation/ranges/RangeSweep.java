package s3ca.simulation.propagation.ranges;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import s3ca.model.CouponArithmetic;
import s3ca.model.FractionalDeployment;
import s3ca.model.FriendList;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.CouponOptions;
import s3ca.simulation.GradientByRange;
import s3ca.simulation.MarginalGains;

/**
 * One range's part of a sweep: new {@link Belief}s for its users, from the last ones of everybody. No message is stored. The two along
 * a tie are worked out from the beliefs at its ends, as in belief optimisation (Welling and Teh, 2001): they solve a quadratic, and
 * their worths two linear equations.
 *
 * <p>What a user sends comes back to them along each tie, as an echo. A Newton step on each user's own belief allows for that.
 */
final class RangeSweep {
    /** Along a tie that is sure both ways the beliefs could not tell who refers whom, so the product of its chances is capped. */
    private static final double MOST_MUTUAL = 0.8;

    private static final double LEAST_FAILURE = 1e-6;
    private static final double RARELY = 1e-7;
    /** The other users' figures are fetched so many ties ahead, which lets their cache misses overlap. */
    private static final int WINDOW = 256;

    /**
     * What a sweep starts from.
     *
     * @param mostBenefit that of all users together
     */
    record Input(long[] beliefs, Holdings holdings, GradientByRange.ReferralCost cost, double mostBenefit)
            implements Serializable {}

    /** New beliefs, and the sums of their chances and of their benefits, each with how far they moved. */
    record Output(long[] beliefs, double reached, double reachedMoved, double benefit, double benefitMoved)
            implements Serializable {}

    private final Subgraph graph;
    private final UserRange range;
    private final Input input;
    private final FractionalDeployment own;
    private final CouponArithmetic arithmetic = new CouponArithmetic(1e-7);
    private final long[] otherBelief = new long[WINDOW];
    private final int[] otherCoupons = new int[WINDOW];
    private int windowEnd;

    /** For the user at hand, by position: the chance of a coupon if they are referred and if they are a seed, and its worth. */
    private double[] handed = new double[0];

    private double[] handedAsSeed = new double[0];
    private double[] worths = new double[0];

    RangeSweep(Subgraph graph, UserRange range, Input input) {
        this.graph = graph;
        this.range = range;
        this.input = input;
        own = input.holdings.range(range.first(), range.users());
    }

    FractionalDeployment holdings() {
        return own;
    }

    /** Also fills the gains, if there are any to fill. */
    Output run(@Nullable MarginalGains gains) {
        long[] beliefs = new long[range.users()];
        double reached = 0;
        double reachedMoved = 0;
        double benefit = 0;
        double benefitMoved = 0;
        for (int user = 0; user < beliefs.length; user++) {
            FriendList list = graph.friendsOf(range.first() + user);
            long before = input.beliefs[range.first() + user];
            deal(user, list);
            beliefs[user] = update(user, list.size(), before, gains != null);
            double missed = Belief.missed(beliefs[user]);
            reached += 1 - missed;
            reachedMoved += Math.abs(missed - Belief.missed(before));
            benefit += missed * Belief.benefit(beliefs[user]);
            benefitMoved += missed * Math.abs(Belief.benefit(beliefs[user]) - Belief.benefit(before));
            if (gains != null) {
                gains.setReached(user, 1 - missed);
                if (range.options().last(user) > 0) {
                    gains.fill(user, list, worths);
                }
            }
        }
        return new Output(beliefs, reached, reachedMoved, benefit, benefitMoved);
    }

    private void deal(int user, FriendList list) {
        if (list.size() > handed.length) {
            handed = DoubleArrays.grow(handed, list.size());
            handedAsSeed = new double[handed.length];
            worths = new double[MarginalGains.FIGURES * handed.length];
        }
        deal(user, list, own.referredCoupons()[user], handed);
        if (own.seedShare()[user] > 0) {
            deal(user, list, own.seedCoupons()[user], handedAsSeed);
        }
    }

    private void deal(int user, FriendList list, int coupons, double[] chances) {
        arithmetic.chances(list, range.options().plenty(user, coupons) ? list.size() : coupons, chances, 0);
    }

    /** Out is from this user to the other, and back is the other way. */
    private long update(int user, int friends, long belief, boolean keepWorths) {
        RangeTies ties = range.ties();
        double share = own.seedShare()[user];
        double missed = Belief.missed(belief);
        double benefit = Belief.benefit(belief);
        double cost = Belief.cost(belief);
        double perReached = 1 - missed > RARELY ? 1 / (1 - missed) : 0;
        double allFail = 1;
        double echo = 0;
        double onwardBenefit = 0;
        double onwardCost = 0;
        for (int first = ties.start()[user], tie = first, end = ties.start()[user + 1]; tie < end; tie++) {
            if (tie == windowEnd) {
                fetch(ties);
            }
            int position = tie - first;
            long other = otherBelief[tie & (WINDOW - 1)];
            int coupons = otherCoupons[tie & (WINDOW - 1)];
            double otherShare = 0;
            double seededBack = 0;
            if (coupons == Holdings.LISTED) {
                FractionalDeployment listed = input.holdings.listed();
                int row = input.holdings.rowOf(ties.other()[tie]);
                coupons = listed.referredCoupons()[row];
                otherShare = listed.seedShare()[row];
                seededBack = otherShare * handedBack(ties, tie, listed.seedCoupons()[row]);
            }
            double out = position < friends ? handed[position] : 0;
            double seededOut = share > 0 && position < friends ? share * handedAsSeed[position] : 0;
            double back = handedBack(ties, tie, coupons);
            if (out * back > MOST_MUTUAL) {
                double scale = Math.sqrt(MOST_MUTUAL / (out * back));
                out *= scale;
                back *= scale;
            }

            // A message fails with the chance floor + referred * (its sender is missed by everyone else).
            double referredOut = (1 - share) * out;
            double referredBack = (1 - otherShare) * back;
            double floorOut = atLeast(LEAST_FAILURE, 1 - seededOut - referredOut);
            double floorBack = atLeast(LEAST_FAILURE, 1 - seededBack - referredBack);
            double otherMissed = Belief.missed(other);
            double linear = floorOut * floorBack + referredBack * otherMissed - referredOut * missed;
            double root = linear + Math.sqrt(linear * linear + 4 * floorOut * floorBack * referredOut * missed);
            // Beliefs that have not settled can ask for chances beyond 1.
            double missedByRest =
                    atMost(1, missed * 2 * floorOut / atMost(2 * floorOut * (floorBack + referredBack), root));
            double perOutFailure = 1 / (floorOut + referredOut * missedByRest);
            double otherMissedByRest = atMost(1, otherMissed * perOutFailure);
            double backFailure = floorBack + referredBack * otherMissedByRest;
            allFail *= backFailure;

            double needed = (1 - otherShare) * otherMissedByRest;
            double passedOut = out * needed / backFailure;
            double passedBack = back * (1 - share) * missedByRest * perOutFailure;
            double unechoed = 1 / (1 - passedOut * passedBack);
            double theirBenefit = atLeast(0, Belief.benefit(other) - passedBack * benefit) * unechoed;
            double theirCost = atLeast(0, Belief.cost(other) - passedBack * cost) * unechoed;
            echo += unechoed - 1;
            onwardBenefit += passedOut * theirBenefit;
            onwardCost += passedOut * theirCost;
            if (keepWorths && position < friends) {
                double besides = perReached > 0 ? (1 - missedByRest) * perReached : 1;
                keep(position, needed * theirBenefit, needed * theirCost, besides);
            }
        }
        double newBenefit = (range.prices().benefit()[user] + onwardBenefit + echo * benefit) / (1 + echo);
        double newCost = (referralCost(user, 1 - missed) + onwardCost + echo * cost) / (1 + echo);
        // Where cascades would sustain themselves but have not started, worths would grow without end.
        double scale = newBenefit > input.mostBenefit ? input.mostBenefit / newBenefit : 1;
        return Belief.of(
                missed * allFail * (1 + echo) / (missed + echo * allFail), scale * newBenefit, scale * newCost);
    }

    private void fetch(RangeTies ties) {
        int count = Math.min(WINDOW, ties.other().length - windowEnd);
        for (int at = 0; at < count; at++) {
            int other = ties.other()[windowEnd + at];
            otherBelief[at] = input.beliefs[other];
            otherCoupons[at] = input.holdings.coupons(other);
        }
        windowEnd += count;
    }

    private static double handedBack(RangeTies ties, int tie, int coupons) {
        return ties.probability()[tie] * CouponAvailability.couponLeft(ties.place()[tie], coupons);
    }

    /** A referred user's coupon only counts where they were referred by someone besides that friend. */
    private void keep(int position, double benefit, double cost, double besides) {
        int at = MarginalGains.FIGURES * position;
        worths[at + MarginalGains.SEED_BENEFIT] = benefit;
        worths[at + MarginalGains.SEED_COST] = cost;
        worths[at + MarginalGains.REFERRED_BENEFIT] = besides * benefit;
        worths[at + MarginalGains.REFERRED_COST] = besides * cost;
    }

    private double referralCost(int user, double reached) {
        CouponOptions options = range.options();
        double reserved = options.reserved(user, options.option(user, own.referredCoupons()[user]));
        return input.cost.slope(range.prices().couponCost()[user], reserved, reached);
    }

    /** Math's own are several times slower, for their care of NaN and of the sign of zero. */
    private static double atLeast(double least, double value) {
        return value > least ? value : least;
    }

    private static double atMost(double most, double value) {
        return value < most ? value : most;
    }
}
