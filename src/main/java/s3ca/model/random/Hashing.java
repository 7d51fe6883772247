package s3ca.model.random;

/** The SplitMix64 finaliser. All randomness comes from it, so results do not depend on the JVM's generators. */
public final class Hashing {
    /** The odd increment between the states of a stream. */
    public static final long STEP = 0x9E3779B97F4A7C15L;

    private Hashing() {}

    public static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    public static long of(String text) {
        return text.chars().asLongStream().reduce(0, Hashing::combine);
    }

    public static long combine(long key, long value) {
        return mix(mix(key + STEP) + value * STEP);
    }

    /** One of the random numbers that a key stands for, strictly between 0 and 1. The key must be a hash itself. */
    public static double uniform(long key, long number) {
        return ((mix(key + number * STEP) >>> 12) + 0.5) * 0x1p-52;
    }
}
