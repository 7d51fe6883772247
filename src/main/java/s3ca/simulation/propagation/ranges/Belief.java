package s3ca.simulation.propagation.ranges;

/**
 * All that a sweep needs to know of a user, in one long: their chance of being missed by their friends' coupons, to four digits,
 * and the benefit and cost that referring them brings with all downstream, to three. Zero is a user whom nobody reaches.
 */
final class Belief {
    private static final int WORTH_BITS = 20;
    private static final int WORTH_DROPPED = Float.SIZE - 1 - WORTH_BITS;
    private static final int WORTH_MASK = (1 << WORTH_BITS) - 1;
    private static final int CHANCE_SHIFT = 2 * WORTH_BITS;
    private static final int CHANCE_DROPPED = Float.SIZE - (Long.SIZE - CHANCE_SHIFT);
    /** Keeps the figures finite, and a chance from being lost for good. */
    private static final double LARGEST = 1e30;

    private Belief() {}

    static long of(double missed, double benefit, double cost) {
        // Whichever of the chance and its complement is nearer 0, where a float has its digits. The sign says which.
        double chance = missed > 0.5 ? Math.max(0, 1 - missed) : -Math.max(missed, 1 / LARGEST);
        return rounded(chance, CHANCE_DROPPED) << CHANCE_SHIFT | worth(benefit) << WORTH_BITS | worth(cost);
    }

    static double missed(long belief) {
        int bits = (int) (belief >>> CHANCE_SHIFT) << CHANCE_DROPPED;
        return (~bits >>> (Float.SIZE - 1)) - (double) Float.intBitsToFloat(bits);
    }

    static double benefit(long belief) {
        return cost(belief >>> WORTH_BITS);
    }

    static double cost(long belief) {
        return Float.intBitsToFloat(((int) belief & WORTH_MASK) << WORTH_DROPPED);
    }

    private static long worth(double value) {
        return rounded(Math.max(0, Math.min(LARGEST, value)), WORTH_DROPPED);
    }

    private static long rounded(double value, int dropped) {
        return (Integer.toUnsignedLong(Float.floatToRawIntBits((float) value)) + (1L << (dropped - 1))) >>> dropped;
    }
}
