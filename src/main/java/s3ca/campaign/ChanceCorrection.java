package s3ca.campaign;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import s3ca.model.random.Hashing;
import s3ca.model.storage.OpenLists;

/**
 * What a campaign's own joins make of the chances. The log of each moves by a level, by a weight on that log itself and by one on
 * the log of the sender's number of friends. A sender who has been watched has a factor of their own besides.
 *
 * @param centre the two logs at which only the level counts
 * @param senders rising
 */
record ChanceCorrection(double[] weights, double[] centre, int[] senders, double[] factors) implements Serializable {
    static final int LEVEL = 0;
    static final int OF_CHANCE = 1;
    static final int OF_FRIENDS = 2;
    static final int WEIGHTS = 3;

    /** Under 1, so that long silence counts against any tie. */
    private static final double HIGHEST = 0.999;

    private static final int REMEMBERED_BITS = 15;

    DoubleUnaryOperator of(int sender, int friends) {
        return of(sender, friends, this::power);
    }

    /** For all senders of a shard, on one thread. A guess has few distinct chances, so their powers are remembered. */
    OpenLists.Rescaling forShard() {
        double[] known = new double[2 << REMEMBERED_BITS];
        DoubleUnaryOperator remembered = chance -> {
            int at = 2 * (int) ((Double.doubleToRawLongBits(chance) * Hashing.STEP) >>> (Long.SIZE - REMEMBERED_BITS));
            if (known[at] != chance) {
                known[at] = chance;
                known[at + 1] = power(chance);
            }
            return known[at + 1];
        };
        return (sender, friends) -> of(sender, friends, remembered);
    }

    private double power(double chance) {
        return chance == 0 ? 0 : Math.exp((1 + weights[OF_CHANCE]) * Math.log(chance));
    }

    private DoubleUnaryOperator of(int sender, int friends, DoubleUnaryOperator power) {
        int at = Arrays.binarySearch(senders, sender);
        double factor = (at < 0 ? 1 : factors[at])
                * Math.exp(weights[LEVEL]
                        - weights[OF_CHANCE] * centre[OF_CHANCE]
                        + weights[OF_FRIENDS] * (Math.log(friends) - centre[OF_FRIENDS]));
        return chance -> Math.min(HIGHEST, factor * power.applyAsDouble(chance));
    }
}
