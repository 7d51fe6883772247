package s3ca.planner.exchange;

import java.util.Arrays;
import java.util.BitSet;
import s3ca.model.FractionalDeployment;
import s3ca.model.Goal;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.simulation.CouponOptions;
import s3ca.simulation.MarginalGains;

/**
 * Benefit and cost as a sum with a term for each user, true to first order about one deployment. With a price on money,
 * each user can then be given what suits them alone: the Lagrangian relaxation of the budget.
 */
public final class Linearisation {
    private static final int BISECTIONS = 5;
    private static final int MOST_DOUBLINGS = 60;

    private final Prices prices;
    private final MarginalGains gains;
    private final CouponOptions options;
    private final CouponCharge charge;
    private final Goal goal;
    private final Score total;
    /** The cost less the sum of all users' terms, which count what lies downstream several times. */
    private final double offset;

    public Linearisation(
            Prices prices, MarginalGains gains, CouponCharge charge, Goal goal, FractionalDeployment about) {
        this.prices = prices;
        this.gains = gains;
        this.charge = charge;
        this.goal = goal;
        options = gains.options();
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
        total = new Score(benefit, cost - downstream);
        offset = -downstream;
    }

    /** The score of the deployment itself, as the gradient's source sees it. */
    public Score total() {
        return total;
    }

    /** The predicted cost of any deployment is this plus the sum of its users' costs. */
    public double offset() {
        return offset;
    }

    public CouponOptions options() {
        return options;
    }

    public boolean maySeed(int user) {
        return mustSeed(user) || (prices.canSeed()[user] && goal.affords(prices.seedCost()[user]));
    }

    boolean mustSeed(int user) {
        return prices.mustSeed()[user];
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

    /** The option that gains most at a price. For a user who is never referred, it is what would if they ever were. */
    public int bestOption(int user, boolean seed, double price) {
        return gains.best(user, seed, price, seed ? charge.ofSeed() : charge.perChance(gains.reached(user)));
    }

    /**
     * The price at which all users together would spend what the goal wants: the floor while money earns less than par at
     * the margin, and the budget while it earns more.
     *
     * @param doublings how many times the guess may be doubled or halved
     * @param settled users who are seeds whatever the price
     */
    public double clearingPrice(double guess, int doublings, BitSet settled) {
        double[] atNear = spends(guess, settled);
        boolean rising = offset + sum(atNear) > wantedSpend(guess);
        double near = guess;
        for (int doubled = 0; doubled < doublings; doubled++) {
            double far = rising ? 2 * near : near / 2;
            double[] atFar = spends(far, settled);
            if (offset + sum(atFar) > wantedSpend(far) != rising) {
                return rising ? bisect(near, far, atNear, atFar, settled) : bisect(far, near, atFar, atNear, settled);
            }
            near = far;
            atNear = atFar;
        }
        return near;
    }

    /** Not a library's solver, so that only users who spend differently at the two ends are asked again. */
    private double bisect(double lowest, double highest, double[] atLow, double[] atHigh, BitSet settled) {
        double low = lowest;
        double high = highest;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = low * Math.sqrt(high / low);
            double[] atMiddle = new double[atLow.length];
            for (int user = 0; user < atMiddle.length; user++) {
                atMiddle[user] = atLow[user] == atHigh[user] ? atLow[user] : spend(user, middle, settled);
            }
            boolean over = offset + sum(atMiddle) > wantedSpend(middle);
            System.arraycopy(atMiddle, 0, over ? atLow : atHigh, 0, atMiddle.length);
            low = over ? middle : low;
            high = over ? high : middle;
        }
        return low * Math.sqrt(high / low);
    }

    /** The clearing price, however far it is from the guess. */
    public double clearingPrice(double guess) {
        return clearingPrice(guess, MOST_DOUBLINGS, new BitSet());
    }

    /** What the goal would spend if money earned so much at the margin. */
    public double wantedSpend(double price) {
        return price > goal.par(total) ? goal.budget() : goal.floor();
    }

    private double[] spends(double price, BitSet settled) {
        double[] spends = new double[prices.size()];
        Arrays.setAll(spends, user -> spend(user, price, settled));
        return spends;
    }

    private double spend(int user, double price, BitSet settled) {
        int asReferred = bestOption(user, false, price);
        double cost = cost(user, false, asReferred);
        if (!maySeed(user)) {
            return cost;
        }
        int asSeed = bestOption(user, true, price);
        double seeded = cost(user, true, asSeed);
        boolean pays = benefit(user, true, asSeed) - benefit(user, false, asReferred) > price * (seeded - cost);
        return pays || settled.get(user) || mustSeed(user) ? seeded : cost;
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
