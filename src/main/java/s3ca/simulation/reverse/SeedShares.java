package s3ca.simulation.reverse;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Seeds, whole or in part. A set is open while the shares of its members add up to at most 1, and closes as they rise from there.
 *
 * @param softness how far above 1 a set is quite closed
 */
public record SeedShares(int[] users, double[] shares, double softness) implements Serializable {

    /** Seeds who each close every set that they are in. */
    static SeedShares whole(int[] seeds) {
        double[] shares = new double[seeds.length];
        Arrays.fill(shares, 2);
        return new SeedShares(seeds, shares, 1);
    }

    /** How open a set is, from 0 to 1, whose members' shares add up to this. */
    public static double open(double shares, double softness) {
        return shares <= 1 ? 1 : shares >= 1 + softness ? 0 : 1 - (shares - 1) / softness;
    }

    /** A column over so many users; empty if there are no seeds. */
    float[] byUser(int count) {
        float[] column = new float[users.length == 0 ? 0 : count];
        for (int at = 0; at < users.length; at++) {
            column[users[at]] = (float) shares[at];
        }
        return column;
    }
}
