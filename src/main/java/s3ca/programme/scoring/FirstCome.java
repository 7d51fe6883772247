package s3ca.programme.scoring;

import org.apache.commons.math3.special.Erf;
import s3ca.model.HandOut;

/** What a limit does under {@link HandOut#FIRST_COME}, roughly: the friends who turn up are taken for a Poisson number. */
public final class FirstCome {
    /** Beyond this mean, a Poisson variate is as good as normal. */
    private static final double LARGE = 100;

    private FirstCome() {}

    /** Whether so many friends, on average, would ever use up so many coupons. */
    public static boolean binds(int limit, int friends, double expected) {
        return limit < friends && limit < expected + 4 * Math.sqrt(expected) + 2;
    }

    /** The share of the friends who turn up that get a coupon. */
    public static double share(int limit, int friends, double expected) {
        if (limit == 0) {
            return 0;
        }
        if (expected == 0 || !binds(limit, friends, expected)) {
            return 1;
        }
        if (expected > LARGE) {
            double deviation = Math.sqrt(expected);
            double z = (limit - expected) / deviation;
            double refused =
                    deviation * (Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) - z * Erf.erfc(z / Math.sqrt(2)) / 2);
            return 1 - refused / expected;
        }
        double exactly = Math.exp(-expected);
        double more = -Math.expm1(-expected);
        double handed = 0;
        for (int count = 1; count <= limit; count++) {
            handed += more;
            exactly *= expected / count;
            more -= exactly;
        }
        return Math.min(1, handed / expected);
    }
}
