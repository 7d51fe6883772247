package s3ca.paper.exchange;

import java.util.BitSet;
import s3ca.model.Goal;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.paper.gradient.CouponOptions;
import s3ca.paper.gradient.FractionalDeployment;
import s3ca.paper.gradient.MarginalGains;

/** The contributions of a {@link Linearisation} for each user. */
public final class Contributions {
    /**
     * What the deployment itself comes to.
     *
     * @param downstream the cost that the contributions count more than once
     */
    record Totals(Score contributions, double downstream) {}

    private final FractionalDeployment about;
    private final Prices prices;
    private final MarginalGains gains;
    private final CouponOptions options;
    private final CouponCharge charge;
    private final Goal goal;
    private final double spare;

    Contributions(MovingGradient gradient, CouponCharge charge, Goal goal, double promisedCost) {
        spare = goal.budget() - promisedCost;
        about = gradient.about();
        this.charge = charge;
        this.goal = goal;
        prices = gradient.prices();
        gains = gradient.gains();
        options = gains.options();
    }

    public CouponOptions options() {
        return options;
    }

    public boolean maySeed(int user) {
        return mustSeed(user) || prices.maySeed(user, goal);
    }

    boolean mustSeed(int user) {
        return prices.mustSeed()[user];
    }

    Score of(int user, boolean seed, int option) {
        return new Score(benefit(user, seed, option), cost(user, seed, option));
    }

    public double benefit(int user, boolean seed, int option) {
        return seed
                ? prices.benefit()[user] + gains.get(user, option, MarginalGains.SEED_BENEFIT)
                : gains.reached(user)
                        * (prices.benefit()[user] + gains.get(user, option, MarginalGains.REFERRED_BENEFIT));
    }

    public double cost(int user, boolean seed, int option) {
        double reserved = options.reserved(user, option);
        if (seed) {
            return prices.seedCost()[user]
                    + gains.get(user, option, MarginalGains.SEED_COST)
                    + charge.ofSeed() * reserved;
        }
        double reached = gains.reached(user);
        return reached
                        * (charge.onReferral(prices.couponCost()[user])
                                + gains.get(user, option, MarginalGains.REFERRED_COST))
                + charge.ofHolder(reached) * reserved;
    }

    /**
     * The option that gains most at a price, among those whose own coupons the budget could pay for. For a user who is never referred, it
     * is what would if they ever were.
     */
    public int bestOption(int user, boolean seed, double price) {
        double reached = gains.reached(user);
        return seed
                ? gains.best(user, true, price, charge.ofSeed(), spare - (mustSeed(user) ? 0 : prices.seedCost()[user]))
                : gains.best(
                        user,
                        false,
                        price,
                        charge.perChance(reached),
                        spare / charge.billing().cost(1, reached));
    }

    Totals sums() {

        double benefit = 0;
        double cost = 0;
        double downstream = 0;
        for (int user = 0; user < about.size(); user++) {
            double share = about.seedShare()[user];
            int asSeed = share > 0 ? options.option(user, about.seedCoupons()[user]) : 0;
            int asReferred = options.option(user, about.referredCoupons()[user]);
            benefit += (share + (1 - share) * gains.reached(user)) * prices.benefit()[user];
            cost += share * cost(user, true, asSeed) + (1 - share) * cost(user, false, asReferred);
            downstream += share * gains.get(user, asSeed, MarginalGains.SEED_COST)
                    + (1 - share) * gains.reached(user) * gains.get(user, asReferred, MarginalGains.REFERRED_COST);
        }
        return new Totals(new Score(benefit, cost), downstream);
    }

    /**
     * What the users would spend together at each of some prices, which rise or fall.
     *
     * @param settled those who are seeds whatever the price
     */
    double[] spends(double[] at, BitSet settled) {
        SpendCurve curve = new SpendCurve(at);
        for (int user = 0; user < prices.size(); user++) {
            int asked = user;
            boolean seed = settled.get(user);
            curve.add(price -> spend(asked, price, seed));
        }
        return curve.sums();
    }

    private double spend(int user, double price, boolean settled) {
        int asReferred = bestOption(user, false, price);
        double cost = cost(user, false, asReferred);
        if (!maySeed(user)) {
            return cost;
        }
        int asSeed = bestOption(user, true, price);
        double seeded = cost(user, true, asSeed);
        boolean pays = benefit(user, true, asSeed) - benefit(user, false, asReferred) > price * (seeded - cost);
        return pays || settled || mustSeed(user) ? seeded : cost;
    }
}
