package s3ca.paper.exchange;

import java.util.Arrays;
import java.util.BitSet;
import s3ca.model.Goal;
import s3ca.model.Score;

/**
 * Benefit and cost as a sum with a contribution for each user, true to first order about one deployment. With a price on money,
 * each user can then be given what suits them alone: the Lagrangian relaxation of the budget. It holds until the gradient moves.
 */
public final class Linearisation {
    /** The prices that are tried between one and its double. */
    private static final int PRICE_STEPS = 32;

    private static final int MOST_DOUBLINGS = 60;

    private final Contributions contributions;
    private final Goal goal;

    private final Score total;
    /** The cost less the sum of all users' contributions, which count what lies downstream several times. */
    private final double offset;

    /** About the deployment that the gradient was last moved to. */
    public Linearisation(MovingGradient gradient, CouponCharge charge, Goal goal) {
        this(gradient, charge, goal, 0);
    }

    /** The same where promised seeds take so much of the budget, which no user's coupons can have. */
    public Linearisation(MovingGradient gradient, CouponCharge charge, Goal goal, double promisedCost) {
        this.goal = goal;
        contributions = new Contributions(gradient, charge, goal, promisedCost);
        Contributions.Totals sums = contributions.sums();
        offset = -sums.downstream();
        total = new Score(0, offset).plus(sums.contributions());
    }

    /** The score of the deployment itself, as the gradient's source sees it. */
    public Score total() {
        return total;
    }

    /** The predicted cost of any deployment is this plus the sum of its users' costs. */
    public double offset() {
        return offset;
    }

    /** What each user adds. */
    public Contributions contributions() {
        return contributions;
    }

    /**
     * The price at which all users together would spend what the goal wants: the floor while money earns less than par at
     * the margin, and the budget while it earns more.
     *
     * @param doublings how many times the guess may be doubled or halved
     * @param settled users who are seeds whatever the price
     */
    public double clearingPrice(double guess, int doublings, BitSet settled) {
        boolean rising = overspent(new double[] {guess}, settled).get(0);
        double near = guess;
        for (int doubled = 0; doubled < doublings; doubled++) {
            double from = near;
            double[] prices = new double[PRICE_STEPS + 1];
            Arrays.setAll(prices, step -> from * StrictMath.pow(rising ? 2 : 0.5, (double) step / PRICE_STEPS));
            BitSet over = overspent(prices, settled);
            int crossed = rising ? over.nextClearBit(1) : over.nextSetBit(1);
            if (crossed > 0 && crossed <= PRICE_STEPS) {
                return Math.sqrt(prices[crossed - 1] * prices[crossed]);
            }
            near = prices[PRICE_STEPS];
        }
        return near;
    }

    /** The clearing price, however far it is from the guess. */
    public double clearingPrice(double guess) {
        return clearingPrice(guess, MOST_DOUBLINGS, new BitSet());
    }

    /** What the goal would spend if money earned so much at the margin. */
    public double wantedSpend(double price) {
        return price > goal.par(total) ? goal.budget() : goal.floor();
    }

    /** At which of these prices users would spend more than the goal wants. */
    private BitSet overspent(double[] prices, BitSet settled) {
        double[] spends = contributions.spends(prices, settled);
        BitSet over = new BitSet();
        for (int step = 0; step < prices.length; step++) {
            over.set(step, offset + spends[step] > wantedSpend(prices[step]));
        }
        return over;
    }
}
