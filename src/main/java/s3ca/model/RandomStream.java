package s3ca.model;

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
}
