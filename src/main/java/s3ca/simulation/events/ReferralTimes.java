package s3ca.simulation.events;

import s3ca.model.random.Hashing;
import s3ca.model.random.RandomStream;

/**
 * When a friend on a live tie would redeem a coupon, in one world. The moments of each tie are a Poisson process that is fixed for
 * all time, so the wait for the next one is exponential, and does not depend on when or how often it is asked for.
 *
 * <p>Time is cut into periods of one mean delay. Each has its own random numbers, so that any can be read without the earlier ones.
 */
record ReferralTimes(long worldKey, double meanDelay) {
    /** The first such moment after a time. The holder and the friend go by key. */
    double next(int holder, int friend, double after) {
        long tie = Hashing.combine(Hashing.combine(worldKey, holder), friend);
        long first = (long) Math.floor(after / meanDelay);
        for (long period = first; ; period++) {
            RandomStream gaps = new RandomStream(tie, period);
            for (double at = -Math.log(gaps.nextDouble()); at < 1; at -= Math.log(gaps.nextDouble())) {
                double time = (period + at) * meanDelay;
                // Far from time 0, rounding can hide that a later period is later.
                if (time > after || period != first) {
                    return Math.max(time, after);
                }
            }
        }
    }
}
