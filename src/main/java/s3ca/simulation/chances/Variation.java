package s3ca.simulation.chances;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;
import s3ca.model.random.RandomStream;

/**
 * How the factors of users with the same features vary about their mean of 1: a gamma variate times a log-normal one, the latter on
 * five points. A gamma alone has too light a tail, and underrates the very users whom a plan picks.
 *
 * <p>A user's history is their referrals, and the number that a factor of 1 would be expected to make.
 */
public final class Variation implements Serializable {
    /** Gauss-Hermite points and weights. */
    private static final double[] POINTS = {-2.856970, -1.355626, 0, 1.355626, 2.856970};

    private static final double[] WEIGHTS = {0.011257, 0.222076, 0.533334, 0.222076, 0.011257};

    private final double shape;
    private final double tail;
    /** The scale of the gamma at each point. */
    private final double[] scales;

    /** Takes the shape of the gamma, and the deviation of the log-normal's log. */
    public Variation(double shape, double tail) {
        this.shape = shape;
        this.tail = tail;
        double[] means =
                Arrays.stream(POINTS).map(point -> Math.exp(tail * point)).toArray();
        scales = MathArrays.scale(1 / (shape * MathArrays.linearCombination(means, WEIGHTS)), means);
    }

    public double shape() {
        return shape;
    }

    public double tail() {
        return tail;
    }

    /** The factor that a share of the users stay under. */
    public double quantile(double share) {
        return new BrentSolver()
                .solve(
                        1000,
                        factor -> IntStream.range(0, WEIGHTS.length)
                                        .mapToDouble(
                                                at -> WEIGHTS[at] * Gamma.regularizedGammaP(shape, factor / scales[at]))
                                        .sum()
                                - share,
                        0,
                        1 / (1 - share));
    }

    /** The shape and the rate of the gamma distribution that has the posterior's mean and variance. */
    public double[] posterior(double referrals, double expected) {
        double[] shares = new double[scales.length];
        weigh(referrals, expected, shares);
        double first = 0;
        double second = 0;
        for (int at = 0; at < scales.length; at++) {
            double mean = (shape + referrals) / (1 / scales[at] + expected);
            first += shares[at] * mean;
            second += shares[at] * mean * mean * (1 + 1 / (shape + referrals));
        }
        double rate = first / (second - first * first);
        return new double[] {rate * first, rate};
    }

    /** Draws a factor from the posterior. */
    public double draw(double referrals, double expected, RandomStream random) {
        double[] shares = new double[scales.length];
        weigh(referrals, expected, shares);
        int at = 0;
        for (double left = random.nextDouble(); at + 1 < shares.length && left > shares[at]; at++) {
            left -= shares[at];
        }
        return random.nextGamma(shape + referrals) / (1 / scales[at] + expected);
    }

    /** Of a history, but for a term that does not depend on this distribution. */
    public double logLikelihood(int referrals, double expected) {
        return weigh(referrals, expected, new double[scales.length])
                + (referrals == 0 ? 0 : Gamma.logGamma(shape + referrals) - Gamma.logGamma(shape));
    }

    /** Writes the posterior share of each point, and returns the log of the sum that they were divided by. */
    private double weigh(double referrals, double expected, double[] shares) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int at = 0; at < scales.length; at++) {
            shares[at] = (referrals == 0 ? 0 : referrals * Math.log(scales[at]))
                    - (shape + referrals) * Math.log(1 + expected * scales[at]);
            highest = Math.max(highest, shares[at]);
        }
        double total = 0;
        for (int at = 0; at < scales.length; at++) {
            shares[at] = WEIGHTS[at] * Math.exp(shares[at] - highest);
            total += shares[at];
        }
        MathArrays.scaleInPlace(1 / total, shares);
        return highest + Math.log(total);
    }
}
