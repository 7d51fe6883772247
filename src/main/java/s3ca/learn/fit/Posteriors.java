package s3ca.learn.fit;

import s3ca.simulation.chances.Variation;

/**
 * The posterior of one user's factor after another, each as a gamma distribution. What the prior adds to the user's own referrals and
 * exposure changes slowly with both, so it is worked out once for all users who are alike. An instance is for one thread.
 */
final class Posteriors {
    private static final int COMMON_COUNTS = 32;
    /** Expected referrals are binned by the leading bits of their floats, eight bins to a doubling. */
    private static final int BIN_SHIFT = 20;

    private static final int BINS = 1 << (Integer.SIZE - 1 - BIN_SHIFT);

    private final Variation variation;
    /** For each count and bin, the shape and what the prior adds to the rate; the shape is 0 until it is known. */
    private final double[] known = new double[2 * COMMON_COUNTS * BINS];

    /** Of the user at hand, for a factor whose prior has a mean of 1. */
    double shape;

    double rate;

    Posteriors(Variation variation) {
        this.variation = variation;
    }

    /** Moves to a user with so many referrals, where their features alone would expect so many. */
    void of(double referrals, double expected) {
        int whole = (int) referrals;
        look(whole, expected);
        if (referrals > whole) {
            // Between two counts it is the mean that is interpolated, and the shape.
            double share = referrals - whole;
            double lowerMean = shape / rate;
            double lowerShape = shape;
            look(whole + 1, expected);
            double mean = lowerMean + share * (shape / rate - lowerMean);
            shape = lowerShape + share * (shape - lowerShape);
            rate = shape / mean;
        }
    }

    /** The share of the factor that rests on the features, and not on the user's own history. */
    double reliance(double expected) {
        return Math.max(0, 1 - expected / rate);
    }

    private void look(int referrals, double expected) {
        int bin = Float.floatToRawIntBits((float) expected) >>> BIN_SHIFT;
        int at = 2 * (Math.min(referrals, COMMON_COUNTS - 1) * BINS + bin);
        // The last count's row only lends its room to the rare ones.
        if (known[at] == 0 || referrals >= COMMON_COUNTS - 1) {
            double middle = Float.intBitsToFloat((2 * bin + 1) << (BIN_SHIFT - 1));
            double[] posterior = variation.posterior(referrals, middle);
            // A posterior with two humps can be wider than the data alone. Its mean is kept, and the rate kept
            // positive.
            double wanted = Math.max(posterior[1], middle / 4);
            known[at] = posterior[0] * wanted / posterior[1];
            known[at + 1] = wanted - middle;
        }
        shape = known[at];
        rate = expected + known[at + 1];
    }
}
