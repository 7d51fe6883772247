package s3ca.simulation.chances;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import s3ca.model.random.RandomStream;

/**
 * What a model leaves open about the chances. An edge's hazard has a factor for each end. A draw takes one of the fit's own draws of
 * the parameters, and then each user's factors from their posterior under it.
 *
 * @param levelError the deviation of the log of one more factor, which all edges share
 */
public record ChanceUncertainty(Side senders, Side receivers, double levelError, ParticipationUncertainty participation)
        implements Serializable {
    /** Below this, two terms of a series are exact enough, and spare the logarithm. */
    private static final double SMALL = 0.01;

    public ChanceUncertainty(Side senders, Side receivers, double levelError) {
        this(senders, receivers, levelError, ParticipationUncertainty.NONE);
    }

    /** One draw of a side's parameters: how far its weights are from their means, after an intercept, and how users vary. */
    public record Draw(double[] shifts, Variation variation) implements Serializable {}

    /**
     * All users as senders, or as receivers.
     *
     * @param expected the referrals that each user's features alone would make of their exposure
     * @param means of each factor's posterior, over what the features alone say
     */
    public record Side(
            float[] referrals, float[] expected, float[] means, float[] shapes, float[][] features, List<Draw> draws)
            implements Serializable {
        /** What a draw multiplies a user's factor by. */
        public double multiplier(int user, int number, RandomStream random) {
            Draw draw = draws.get(number % draws.size());
            double sum = draw.shifts[0];
            for (int term = 0; term < features.length; term++) {
                sum += draw.shifts[term + 1] * features[term][user];
            }
            double shift = Math.exp(sum);
            return shift * draw.variation.draw(referrals[user], shift * expected[user], random) / means[user];
        }

        Side select(int[] keys) {
            return new Side(
                    pick(referrals, keys),
                    pick(expected, keys),
                    pick(means, keys),
                    pick(shapes, keys),
                    pick(features, keys),
                    draws);
        }
    }

    /** Draws a factor with a mean of 1, whose log has this deviation. */
    public static double level(double error, RandomStream random) {
        return Math.exp(error * random.nextGaussian() - error * error / 2);
    }

    /** Some users' values of each feature. */
    public static float[][] pick(float[][] features, int[] keys) {
        return Arrays.stream(features).map(values -> pick(values, keys)).toArray(float[][]::new);
    }

    /** Users without edges come after those whom the model knows, and are never asked about. */
    private static float[] pick(float[] values, int[] keys) {
        float[] picked = new float[keys.length];
        for (int at = 0; at < keys.length && keys[at] < values.length; at++) {
            picked[at] = values[keys[at]];
        }
        return picked;
    }

    /** For some users by rising key, numbered in that order, of whom some are seeds. */
    public ChanceUncertainty select(int[] keys, BitSet seeds) {
        return new ChanceUncertainty(
                senders.select(keys), receivers.select(keys), levelError, participation.among(seeds));
    }

    /**
     * The mean of 1 - exp(-hazard), for a hazard with this mean that is the product of two factors of these shapes. Such a product is close
     * to the inverse Gaussian of the same variance, for which there is a closed form.
     */
    public static double meanChance(double hazard, double shape, double otherShape) {
        return -Math.expm1(-2 * hazard / (1 + Math.sqrt(1 + 2 * hazard * relativeVariance(shape, otherShape))));
    }

    /** The inverse of {@link #meanChance}. */
    public static double meanHazard(double chance, double shape, double otherShape) {
        double plain = chance < SMALL ? chance * (1 + chance / 2) : -Math.log(1 - chance);
        return plain * (1 + plain * relativeVariance(shape, otherShape) / 2);
    }

    private static double relativeVariance(double shape, double otherShape) {
        return (1 + 1 / shape) * (1 + 1 / otherShape) - 1;
    }
}
