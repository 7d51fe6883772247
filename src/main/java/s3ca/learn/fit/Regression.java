package s3ca.learn.fit;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import s3ca.learn.features.Term;
import s3ca.model.random.RandomStream;

/**
 * The gradient and information of a log-linear model at some weights, from which the next are drawn: a Newton step, plus noise of the
 * posterior's size. The first weight is the intercept, and the others have standard normal priors.
 */
public final class Regression implements Serializable {
    private final double[] gradient;
    private final double[][] information;

    Regression(int terms) {
        gradient = new double[terms + 1];
        information = new double[terms + 1][terms + 1];
    }

    /** The exponential of the weighted sum of one case's features. */
    public static double predict(double[] weights, float[][] features, int at) {
        double sum = weights[0];
        for (int term = 0; term < features.length; term++) {
            sum += weights[term + 1] * features[term][at];
        }
        return Math.exp(sum);
    }

    static double[] mean(List<double[]> draws) {
        return IntStream.range(0, draws.get(0).length)
                .mapToDouble(term ->
                        draws.stream().mapToDouble(draw -> draw[term]).average().orElseThrow())
                .toArray();
    }

    /** The weights of some terms, for others. A new term has no weight. */
    static double[] carried(double[] weights, List<Term> from, List<Term> to) {
        return DoubleStream.concat(
                        DoubleStream.of(weights[0]),
                        to.stream().mapToInt(from::indexOf).mapToDouble(place -> place < 0 ? 0 : weights[place + 1]))
                .toArray();
    }

    void add(float[][] features, int at, double residual, double weight) {
        gradient[0] += residual;
        information[0][0] += weight;
        for (int term = 0; term < features.length; term++) {
            double value = features[term][at];
            double[] row = information[term + 1];
            gradient[term + 1] += residual * value;
            row[0] += weight * value;
            for (int other = 0; other <= term; other++) {
                row[other + 1] += weight * value * features[other][at];
            }
        }
    }

    void add(Regression other) {
        for (int row = 0; row < gradient.length; row++) {
            gradient[row] += other.gradient[row];
            for (int column = 0; column <= row; column++) {
                information[row][column] += other.information[row][column];
            }
        }
    }

    /**
     * The next weights.
     *
     * @param stride the share of the Newton step to take; the noise is scaled to keep the posterior's spread
     * @param setsLevel whether the mean prediction may change. Only one regression may move it, or all would correct the same error.
     */
    double[] next(double[] weights, double stride, boolean setsLevel, RandomStream random) {
        int size = weights.length;
        RealMatrix precision = MatrixUtils.createRealMatrix(size, size);
        RealVector slope = new ArrayRealVector(gradient);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                precision.setEntry(row, column, information[row][column]);
                precision.setEntry(column, row, information[row][column]);
            }
            // Half a referral, so that a history without any gives a small chance and not none.
            precision.addToEntry(row, row, row == 0 ? 0.5 + Math.exp(weights[0]) / 2 : 1);
            slope.addToEntry(row, row == 0 ? 0.5 - Math.exp(weights[0]) / 2 : -weights[row]);
        }
        CholeskyDecomposition root = new CholeskyDecomposition(precision);
        RealVector noise = root.getL()
                .operate(new ArrayRealVector(
                        DoubleStream.generate(random::nextGaussian).limit(size).toArray()));
        double[] step = root.getSolver()
                .solve(slope.combine(stride, Math.sqrt(stride * (2 - stride)), noise))
                .toArray();
        double level = IntStream.range(1, size)
                        .mapToDouble(term -> step[term] * information[term][0])
                        .sum()
                / (information[0][0] + Double.MIN_NORMAL);
        // Far from the optimum, a whole step of a log-linear model overshoots.
        double damping = 1
                / Math.max(
                        1,
                        IntStream.range(1, size)
                                .mapToDouble(term -> 2 * Math.abs(step[term]))
                                .max()
                                .orElse(0));
        double rise = setsLevel ? Math.max(-1, Math.min(1, step[0] + level)) : 0;
        return IntStream.range(0, size)
                .mapToDouble(term -> weights[term] + (term == 0 ? rise - damping * level : damping * step[term]))
                .toArray();
    }
}
