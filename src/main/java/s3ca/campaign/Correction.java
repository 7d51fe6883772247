package s3ca.campaign;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * What a campaign's own joins make of the chances. The log of each moves by a level, by a weight on that log itself and by one on
 * the log of the sender's number of friends. A sender who has been watched has a factor of their own besides.
 *
 * @param centre the two logs at which only the level counts
 * @param senders rising
 */
record Correction(double[] weights, double[] centre, int[] senders, double[] factors) implements Serializable {
    static final int LEVEL = 0;
    static final int OF_CHANCE = 1;
    static final int OF_FRIENDS = 2;
    static final int WEIGHTS = 3;

    /** Under 1, so that long silence counts against any tie. */
    private static final double HIGHEST = 0.999;

    DoubleUnaryOperator of(int sender, int friends) {
        int at = Arrays.binarySearch(senders, sender);
        double factor = (at < 0 ? 1 : factors[at])
                * Math.exp(weights[LEVEL]
                        - weights[OF_CHANCE] * centre[OF_CHANCE]
                        + weights[OF_FRIENDS] * (Math.log(friends) - centre[OF_FRIENDS]));
        double power = 1 + weights[OF_CHANCE];
        return chance -> chance == 0 ? 0 : Math.min(HIGHEST, factor * Math.exp(power * Math.log(chance)));
    }
}
