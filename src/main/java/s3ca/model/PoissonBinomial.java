package s3ca.model;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;

/**
 * The distribution of how many of a holder's friends have taken a coupon so far, by the Poisson-binomial recurrence. It covers the
 * counts at which a coupon is still left, so its chances add up to less than 1 once the coupons can have run out.
 *
 * <p>Only counts that are not negligible are tracked. They form a band about the mean, so a list of d friends costs at most d times
 * the square root of d, however many coupons there are. An instance is scratch space for one thread.
 */
public final class PoissonBinomial {
    private final double negligible;
    private double[] chances = new double[16];
    private int coupons;
    private int low;
    private int high;

    public PoissonBinomial(double negligible) {
        this.negligible = negligible;
    }

    /** Goes to the head of the list of a holder with so many coupons. */
    public void begin(int held) {
        coupons = held;
        chances = DoubleArrays.grow(chances, held + 1);
        chances[0] = 1;
        low = 0;
        high = Math.min(0, held - 1);
    }

    /** The lowest count that is tracked. */
    public int low() {
        return low;
    }

    /** The highest count that is tracked. */
    public int high() {
        return high;
    }

    /** Whether the coupons have as good as certainly run out. */
    public boolean isExhausted() {
        return low > high;
    }

    /** The chance of a count from {@link #low} to {@link #high}. */
    public double chance(int count) {
        return chances[count];
    }

    /** Passes a friend who takes a coupon with this chance. */
    public void pass(double probability) {
        pass(probability, 1 - probability);
    }

    /** Passes a friend with a weight for each outcome. A weight of 0 rules its outcome out. */
    public void pass(double takes, double declines) {
        if (isExhausted()) {
            return;
        }
        double top = chances[high] * takes;
        for (int count = high; count > low; count--) {
            chances[count] = chances[count] * declines + chances[count - 1] * takes;
        }
        chances[low] *= declines;
        // Scaled by the probability, so that many unlikely friends cannot add up to a loss that matters.
        if (high + 1 < coupons && top > negligible * takes) {
            chances[++high] = top;
        }
        while (low <= high && chances[low] <= negligible) {
            low++;
        }
    }
}
