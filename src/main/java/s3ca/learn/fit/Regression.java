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
import s3ca.learn.features.Predictor;
import s3ca.model.random.RandomStream;

/**
 * The gradient and information of a log-linear model at some weights, from which the next are drawn: a Newton step, plus noise of the
 * posterior's size. The first weight is the intercept, and the others have standard normal priors.
 */
public final class Regression implements Serializable {
    private final double[] gradient;
    private final double[][] information;

    Regression(int predictors) {
        gradient = new double[predictors + 1];
        information = new double[predictors + 1][predictors + 1];
    }

    /** The exponential of the weighted sum of one case's features. */
    public static double predict(double[] weights, float[][] features, int at) {
        double sum = weights[0];
        for (int predictor = 0; predictor < features.length; predictor++) {
            sum += weights[predictor + 1] * features[predictor][at];
        }
        return Math.exp(sum);
    }

    static double[] mean(List<double[]> draws) {
        return IntStream.range(0, draws.get(0).length)
                .mapToDouble(predictor -> draws.stream()
                        .mapToDouble(draw -> draw[predictor])
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** The weights of some predictors, for others. A new predictor has no weight. */
    static double[] carried(double[] weights, List<Predictor> from, List<Predictor> to) {
        return DoubleStream.concat(
                        DoubleStream.of(weights[0]),
                        to.stream().mapToInt(from::indexOf).mapToDouble(place -> place < 0 ? 0 : weights[place + 1]))
                .toArray();
    }

    void add(float[][] features, int at, double residual, double weight) {
        gradient[0] += residual;
        information[0][0] += weight;
        for (int predictor = 0; predictor < features.length; predictor++) {
            double value = features[predictor][at];
            double[] row = information[predictor + 1];
            gradient[predictor + 1] += residual * value;
            row[0] += weight * value;
            for (int other = 0; other <= predictor; other++) {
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
                        .mapToDouble(predictor -> step[predictor] * information[predictor][0])
                        .sum()
                / (information[0][0] + Double.MIN_NORMAL);
        // Far from the optimum, a whole step of a log-linear model overshoots.
        double damping = 1
                / Math.max(
                        1,
                        IntStream.range(1, size)
                                .mapToDouble(predictor -> 2 * Math.abs(step[predictor]))
                                .max()
                                .orElse(0));
        double rise = setsLevel ? Math.max(-1, Math.min(1, step[0] + level)) : 0;
        return IntStream.range(0, size)
                .mapToDouble(predictor ->
                        weights[predictor] + (predictor == 0 ? rise - damping * level : damping * step[predictor]))
                .toArray();
    }
}
