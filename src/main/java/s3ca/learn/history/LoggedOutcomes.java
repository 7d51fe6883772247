package s3ca.learn.history;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.input.time.Times;

/**
 * Works out from a log which invitations were accepted. Each join answers at most one: the last that was sent before it, by its referrer if the log names them.
 *
 * @param referrers the user whom each join names
 */
record LoggedOutcomes(
        JoinLog log, int[] referrers, int[] ends, @Nullable Times sent) {
    /** Of some rows, each with its sender and receiver side by side in the ends. */
    BitSet accepted(int[] rows) {

        Int2IntOpenHashMap answered = new Int2IntOpenHashMap();
        for (int row : rows) {
            int receiver = ends[2 * row + 1];
            IntStream.range(log.starts()[receiver], log.starts()[receiver + 1])
                    .filter(join -> isBefore(row, join) && (!log.hasReferrers() || referrers[join] == ends[2 * row]))
                    .boxed()
                    .min(Comparator.comparingDouble(join -> log.times()[join]))
                    .ifPresent(join -> answered.mergeInt(
                            join.intValue(), row, (one, other) -> time(other) > time(one) ? other : one));
        }
        return answered.values().intStream().collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** A log of whole days cannot say that a join came earlier on the day of the invitation. */
    private boolean isBefore(int row, int join) {
        double joined = log.times()[join];
        return time(row) <= joined || (log.clock().inDays() && Math.floor(time(row)) == joined);
    }

    private double time(int row) {
        return sent == null ? Double.NEGATIVE_INFINITY : sent.values()[row];
    }
}
