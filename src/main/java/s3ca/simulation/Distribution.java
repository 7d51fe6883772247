package s3ca.simulation;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.Goal;

/** How an amount varies over worlds. */
public final class Distribution implements Serializable {
    private final double[] values;
    private final double[] weights;
    private final double total;
    /** By world; empty unless it is a sample. */
    private final double[] sample;

    /** Takes each value with its weight, which need not add up to 1. */
    public Distribution(double[] values, double[] weights) {
        this(values, weights, new double[0]);
    }

    private Distribution(double[] values, double[] weights, double[] sample) {
        this.sample = sample;
        this.values = values.clone();
        this.weights = weights.clone();
        DoubleArrays.quickSort(this.values, this.weights);
        total = Arrays.stream(this.weights).sum();
    }

    public static Distribution ofSample(double[] values) {
        double[] weights = new double[values.length];
        Arrays.fill(weights, 1);
        return new Distribution(values, weights, values.clone());
    }

    /** Several samples as one. */
    public static Distribution pooled(List<Distribution> samples) {
        return ofSample(samples.stream()
                .flatMapToDouble(one -> Arrays.stream(one.sample))
                .toArray());
    }

    /** How many worlds were sampled; 0 if all were enumerated. */
    public int samples() {
        return sample.length;
    }

    /** The amount in one of the sampled worlds. */
    public double inWorld(int world) {
        return sample[world];
    }

    public double mean() {
        // About the least value, so that a constant comes back to the last digit.
        return values[0]
                + IntStream.range(0, values.length)
                                .mapToDouble(i -> (values[i] - values[0]) * weights[i])
                                .sum()
                        / total;
    }

    /** The standard error of the mean, for a sample of equally likely worlds. */
    public double standardError() {
        double mean = mean();
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return Math.sqrt(squares / (values.length - 1) / values.length);
    }

    /** The least value that is not exceeded with this chance. */
    public double quantile(double chance) {
        double below = 0;
        for (int i = 0; i < values.length; i++) {
            below += weights[i];
            if (below >= chance * total * (1 - Goal.ROUNDING)) {
                return values[i];
            }
        }
        return values[values.length - 1];
    }

    public double chanceAbove(double limit) {
        return IntStream.range(0, values.length)
                        .filter(i -> values[i] > limit)
                        .mapToDouble(i -> weights[i])
                        .sum()
                / total;
    }
}
