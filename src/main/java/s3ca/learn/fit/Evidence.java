package s3ca.learn.fit;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * What history says of each user as a sender or as a receiver. For a {@link Propensity}, its own events stand in for referrals.
 *
 * @param exposure the referrals that a factor of 1 would have made
 */
public record Evidence(float[] referrals, float[] exposure) implements Serializable {
    public static Evidence none(int users) {
        return new Evidence(new float[users], new float[users]);
    }

    /** The referrals of all users. */
    public double total() {
        return IntStream.range(0, referrals.length)
                .mapToDouble(user -> referrals[user])
                .sum();
    }
}
