package s3ca.simulation.propagation.ranges;

import s3ca.model.PoissonBinomial;

/**
 * Walks down a friend list, and describes each place in one long, from which the chance that the holder still has a coupon there
 * follows for any count. A friend's range can then work out what the friend is handed without the holder's list.
 *
 * <p>Small counts have their Poisson-binomial chance, to within a sixty-third. Larger ones take a smooth step with the mean and the
 * variance of the coupons taken before.
 */
final class CouponAvailability {
    private static final int SMALL_COUNTS = 7;
    private static final int CHANCE_BITS = 6;
    private static final int SURE = (1 << CHANCE_BITS) - 1;
    private static final int SPREAD_SHIFT = SMALL_COUNTS * CHANCE_BITS;
    private static final int SPREAD_BITS = 4;
    private static final int WIDEST = (1 << SPREAD_BITS) - 1;
    private static final int ROOT_SHIFT = SPREAD_SHIFT + SPREAD_BITS;
    private static final long LARGEST_ROOT = -1L >>> ROOT_SHIFT;
    /** The mean is kept by its square root, in so many steps to the unit. */
    private static final double ROOT_STEPS = 128;
    /** The width of the step 3t² − 2t³, in its standard deviations. */
    private static final double STEP_WIDTH = Math.sqrt(20);
    /** With so many coupons taken on average, no small count is left. */
    private static final double EXHAUSTED = 25;

    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final PoissonBinomial taken = new PoissonBinomial(0);
    private double mean;
    private double variance;

    /** Goes to the head of a list. */
    void restart() {
        taken.begin(SMALL_COUNTS);
        mean = 0;
        variance = 0;
    }

    /** Passes a friend. */
    void pass(double probability) {
        if (mean < EXHAUSTED) {
            taken.pass(probability);
        }
        mean += probability;
        variance += probability * (1 - probability);
    }

    /** The place that has been reached. Edges round up and down in turn, so that a long list hands out what it should. */
    long describe(int edge) {
        double rounding = edge * GOLDEN_RATIO - (long) (edge * GOLDEN_RATIO);
        long place = Math.min(LARGEST_ROOT, Math.round(ROOT_STEPS * Math.sqrt(mean))) << ROOT_SHIFT;
        place |= (mean > 0 ? Math.round(WIDEST * Math.sqrt(variance / mean)) : 0) << SPREAD_SHIFT;
        double left = 0;
        for (int count = 0; count < SMALL_COUNTS && mean < EXHAUSTED; count++) {
            left += count < taken.low() || count > taken.high() ? 0 : taken.chance(count);
            place |= Math.min(SURE, (long) (SURE * left + rounding)) << (count * CHANCE_BITS);
        }
        return place;
    }

    /** The chance that one of so many coupons is left at a place. */
    static double couponLeft(long place, int coupons) {
        if (coupons <= SMALL_COUNTS) {
            return (((place << CHANCE_BITS) >>> (coupons * CHANCE_BITS)) & SURE) * (1.0 / SURE);
        }
        double root = (place >>> ROOT_SHIFT) / ROOT_STEPS;
        double width = root * ((place >>> SPREAD_SHIFT) & WIDEST) * (STEP_WIDTH / WIDEST) + Float.MIN_NORMAL;
        double along = 0.5 + (coupons - 0.5 - root * root) / width;
        return along >= 1 ? 1 : along <= 0 ? 0 : along * along * (3 - 2 * along);
    }
}
