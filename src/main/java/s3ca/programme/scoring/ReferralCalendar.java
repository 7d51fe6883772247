package s3ca.programme.scoring;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import s3ca.model.Terms;

/**
 * The referrals of a programme that are still to come, in short periods of time. Only those of the current period are kept in order. So the
 * heap stays in the processor's cache, and what a period's friends will need can be fetched together, before they turn up one by one.
 */
final class ReferralCalendar {
    private static final int REFERRALS_PER_PERIOD = 48;
    private static final int MOST_PERIODS = 1 << 13;
    /** Periods are twice as long after so many mean delays, when most of what the seeds set off is over. */
    private static final double BUSY = 8;

    private final ReferralQueue current = new ReferralQueue();
    private final double duration;
    private final double busy;
    private final IntConsumer coming;

    /** For each period, the bits of each time, and then the friend above the cause. */
    private final List<LongArrayList> periods = new ArrayList<>();

    private int count;
    private int now;
    private int added;

    /** Tells {@code coming} of each friend shortly before their time. */
    ReferralCalendar(Terms terms, IntConsumer coming) {
        duration = terms.duration();
        busy = BUSY * terms.meanDelay();
        this.coming = coming;
    }

    /** Begins a world, with periods to suit the size of the last. They change no result. */
    void begin() {
        count = Math.max(1, Math.min(MOST_PERIODS, added / REFERRALS_PER_PERIOD));
        while (periods.size() < count) {
            periods.add(new LongArrayList());
        }
        now = 0;
        added = 0;
    }

    void add(double time, int friend, int cause) {
        added++;
        int period = Math.min(count - 1, (int) (count * (1 + busy / duration) * (1 - busy / (time + busy))));
        if (period <= now) {
            current.add(time, friend, cause);
        } else {
            periods.get(period).add(Double.doubleToRawLongBits(time));
            periods.get(period).add((long) friend << Integer.SIZE | Integer.toUnsignedLong(cause));
        }
    }

    /** A queue that is headed by the next referral, and is empty once there is none. */
    ReferralQueue next() {
        while (current.isEmpty() && now + 1 < count) {
            LongArrayList period = periods.get(++now);
            long[] words = period.elements();
            for (int at = 1; at < period.size(); at += 2) {
                coming.accept((int) (words[at] >>> Integer.SIZE));
            }
            for (int at = 0; at < period.size(); at += 2) {
                current.add(Double.longBitsToDouble(words[at]), (int) (words[at + 1] >>> Integer.SIZE), (int)
                        words[at + 1]);
            }
            period.clear();
        }
        return current;
    }
}
