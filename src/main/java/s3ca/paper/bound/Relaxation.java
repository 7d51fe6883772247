package s3ca.paper.bound;

import java.util.function.IntToDoubleFunction;
import s3ca.model.CouponArithmetic;
import s3ca.model.FriendList;
import s3ca.model.Goal;
import s3ca.model.Prices;

/**
 * One user's part of the relaxation. A user is active at most as often as they are a seed or are handed a coupon. Putting
 * a worth on each user's activation and a price on money frees the users from each other: for any worths and price that
 * are not negative, benefit is at most price times cost plus the sum of each user's best {@link #surplus}.
 *
 * <p>Someone who is not a seed is active at most with the chance that some edge into them is live, their exposure, while
 * their coupons are charged in full. That is what makes the bound tight where coupons are dear.
 */
final class Relaxation {
    /** What the budget and each user's activation are priced at. The worths are read when a user's part is made. */
    record Multipliers(double[] worth, double price, double budget) {}

    private final double benefit;
    /** Infinite for a user who may not be seeded. */
    private final double seedCharge;

    private final double exposure;
    private final double price;
    // By number of coupons; a user whose coupons cannot pay has none to weigh.
    private final double[] friendsWorth;
    private final double[] reserved;

    Relaxation(int user, FriendList list, Prices prices, double exposure, Multipliers multipliers) {
        double[] worth = multipliers.worth();
        price = multipliers.price();
        boolean mayPay = false;
        for (int position = 0; position < list.size() && !mayPay; position++) {
            mayPay = worth[list.friend(position)] > price * prices.couponCost()[list.friend(position)];
        }
        int most = mayPay ? Math.min(prices.couponLimit(user), list.mostEverLive()) : 0;
        double[][] byCount = most == 0
                ? new double[2][1]
                : new CouponArithmetic(CouponArithmetic.EXACT)
                        .byCount(list, most, list.gather(worth), list.gather(prices.couponCost()));
        friendsWorth = byCount[0];
        reserved = byCount[1];
        boolean maySeed =
                prices.canSeed()[user] && prices.seedCost()[user] <= multipliers.budget() * (1 + Goal.ROUNDING);
        benefit = prices.benefit()[user];
        seedCharge = maySeed ? price * prices.seedCost()[user] : Double.POSITIVE_INFINITY;
        this.exposure = exposure;
    }

    private double asSeed(int coupons) {
        return benefit + friendsWorth[coupons] - price * reserved[coupons] - seedCharge;
    }

    private double asReferred(int coupons, double worth) {
        return exposure * Math.max(0, benefit - worth + friendsWorth[coupons]) - price * reserved[coupons];
    }

    double asSeed() {
        return best(this::asSeed);
    }

    double asReferred(double worth) {
        return best(coupons -> asReferred(coupons, worth));
    }

    double surplus(double worth) {
        return Math.max(asSeed(), asReferred(worth));
    }

    /** The lowest worth at which being referred gains no more than being a seed, or being left out. */
    double fairWorth() {
        double instead = Math.max(0, asSeed());
        return exposure == 0
                ? 0
                : Math.max(
                        0,
                        best(coupons ->
                                benefit + friendsWorth[coupons] - (price * reserved[coupons] + instead) / exposure));
    }

    private double best(IntToDoubleFunction byCoupons) {
        double best = Double.NEGATIVE_INFINITY;
        for (int coupons = 0; coupons < reserved.length; coupons++) {
            best = Math.max(best, byCoupons.applyAsDouble(coupons));
        }
        return best;
    }
}
