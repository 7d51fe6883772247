package s3ca.learn.fit;

import java.util.function.ToDoubleFunction;
import s3ca.model.random.RandomStream;

/** Draws a few numbers from a density that is cheap to work out, by a random walk with steps of all sizes. */
final class Metropolis {

    private static final double SMALLEST_STEP = 0.01;

    private Metropolis() {}

    static double[] walk(double[] start, int stepsEach, RandomStream random, ToDoubleFunction<double[]> logDensity) {
        double[] at = start;
        double here = logDensity.applyAsDouble(at);
        for (int step = 0; step < stepsEach * start.length; step++) {
            double[] next = at.clone();
            next[step % at.length] += Math.pow(SMALLEST_STEP, random.nextDouble()) * random.nextGaussian();
            double there = logDensity.applyAsDouble(next);
            if (Math.log(random.nextDouble()) < there - here) {
                at = next;
                here = there;
            }
        }
        return at;
    }

    /** The log of a normal density, but for a constant. */
    static double normal(double value, double mean, double deviation) {
        return -(value - mean) * (value - mean) / (2 * deviation * deviation);
    }
}
