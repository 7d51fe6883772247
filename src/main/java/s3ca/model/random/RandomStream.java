package s3ca.model.random;

/** A reproducible stream of random numbers that starts from a key. */
public final class RandomStream {
    private long state;

    public RandomStream(long key, long number) {
        state = Hashing.combine(key, number);
    }

    public long nextLong() {
        state += Hashing.STEP;
        return Hashing.mix(state);
    }

    /** Uniform strictly between 0 and 1. */
    public double nextDouble() {
        return ((nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    public int nextInt(int bound) {
        return (int) (nextDouble() * bound);
    }

    public double nextGaussian() {
        return Math.sqrt(-2 * StrictMath.log(nextDouble())) * StrictMath.cos(2 * Math.PI * nextDouble());
    }

    /** How many coins of this probability fail before one comes up; at most {@code most}. */
    public int failures(double probability, int most) {
        return probability >= 1 ? 0 : (int) Math.min(most, Math.log(nextDouble()) / Math.log1p(-probability));
    }

    /** A gamma variate of scale 1, by the method of Marsaglia and Tsang (2000). */
    public double nextGamma(double shape) {
        if (shape < 1) {
            return nextGamma(shape + 1) * Math.pow(nextDouble(), 1 / shape);
        }
        double d = shape - 1.0 / 3;
        while (true) {
            // The polar method, as it is several times quicker than the strict cosine.
            double a = 2 * nextDouble() - 1;
            double b = 2 * nextDouble() - 1;
            double radius = a * a + b * b;
            if (radius < 1) {
                double x = a * Math.sqrt(-2 * Math.log(radius) / radius);
                double root = 1 + x / Math.sqrt(9 * d);
                double v = root * root * root;
                double u = nextDouble();
                if (v > 0 && (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < x * x / 2 + d * (1 - v + Math.log(v)))) {
                    return d * v;
                }
            }
        }
    }
}
