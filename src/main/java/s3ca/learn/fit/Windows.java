package s3ca.learn.fit;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.io.Serializable;
import java.util.stream.IntStream;
import s3ca.learn.history.JoinLog;

/**
 * For how long each join exposed its user's friends: until the history or the campaign ends, or the user's last coupon was used. Lengths of time are
 * {@link Delay#level}s. Without limits on coupons, all but {@code levels} are empty.
 *
 * @param referrers the join that each is credited to, or a negative number. Receivers draw at the same time, so several may
 *     have taken one coupon; the earliest keeps it.
 * @param spare the coupons that each has left
 * @param lastUse when each last used one
 */
public record Windows(byte[] levels, byte[] untilEnd, int[] referrers, int[] spare, byte[] lastUse)
        implements Serializable {
    /** The most that using a last coupon may favour a credit, as a log. */
    private static final double MOST_SAVED = 30;

    public static Windows of(JoinLog log, int[] credited) {
        byte[] untilEnd = new byte[log.size()];
        for (int join = 0; join < untilEnd.length; join++) {
            untilEnd[join] = (byte) Delay.level(log.watched(join), log.clock());
        }
        if (!log.hasLimits()) {
            return new Windows(untilEnd, new byte[0], new int[0], new int[0], new byte[0]);
        }
        Windows windows = new Windows(
                new byte[log.size()], untilEnd, credited.clone(), log.coupons().clone(), new byte[log.size()]);
        int[] referred = IntStream.range(0, credited.length)
                .filter(join -> credited[join] >= 0)
                .toArray();
        DoubleArrays.radixSortIndirect(referred, log.times(), true);
        for (int join : referred) {
            int referrer = credited[join];
            if (windows.spare[referrer] == 0) {
                windows.referrers[join] = JoinLog.NOBODY;
            } else {
                windows.spare[referrer]--;
                windows.lastUse[referrer] =
                        (byte) Delay.level(log.clock().between(log.times()[referrer], log.times()[join]), log.clock());
            }
        }
        for (int join = 0; join < untilEnd.length; join++) {
            windows.levels[join] = windows.spare[join] == 0 ? windows.lastUse[join] : untilEnd[join];
        }
        return windows;
    }

    public int level(int join) {
        return Byte.toUnsignedInt(levels[join]);
    }

    /**
     * What the limits multiply the odds of a credit by, given all other credits. It is 0 if the sender has no coupon for it. If it takes
     * the last, it also explains why no more friends joined.
     *
     * @param silent the sum of the chances of the sender's friends who did not join
     */
    double odds(int senderJoin, int receiverJoin, int level, double silent, Delay.Lookup delay) {
        long left = (long) spare[senderJoin] + (referrers[receiverJoin] == senderJoin ? 1 : 0);
        if (left != 1) {
            return left == 0 ? 0 : 1;
        }
        double saved = delay.arrived()[Byte.toUnsignedInt(untilEnd[senderJoin])]
                - delay.arrived()[Math.max(level, Byte.toUnsignedInt(lastUse[senderJoin]))];
        return Math.exp(Math.min(MOST_SAVED, silent * saved));
    }
}
