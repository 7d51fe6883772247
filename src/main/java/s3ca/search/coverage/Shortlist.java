package s3ca.search.coverage;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import s3ca.simulation.reverse.Gains;

/**
 * The leading users, as many as the driver should hold the sets of.
 *
 * @param users by falling rank, and then by key
 * @param nextRank that of the best user who was left off
 */
public record Shortlist(int[] users, double nextRank) {
    private static final int MOST_MEMBERSHIPS = 1 << 21;

    /**
     * Of those whose rank is above negative infinity.
     *
     * @param gains tell how many sets each user is in
     * @param wanted hears each user in turn, and says whether the list should go on
     */
    public static Shortlist of(IntStream users, IntToDoubleFunction rank, Gains gains, IntPredicate wanted) {
        IntArrayList ranked = new IntArrayList();
        DoubleArrayList negated = new DoubleArrayList();
        users.forEach(user -> {
            double value = rank.applyAsDouble(user);
            if (value > Double.NEGATIVE_INFINITY) {
                ranked.add(user);
                negated.add(-value);
            }
        });
        double[] keys = negated.toDoubleArray();
        IntHeapPriorityQueue queue = new IntHeapPriorityQueue(
                IntStream.range(0, keys.length).toArray(),
                (a, b) -> keys[a] == keys[b] ? a - b : Double.compare(keys[a], keys[b]));
        IntArrayList listed = new IntArrayList();
        boolean more = true;
        for (double memberships = 0; more && memberships < MOST_MEMBERSHIPS && !queue.isEmpty(); ) {
            int user = ranked.getInt(queue.dequeueInt());
            listed.add(user);
            memberships += 1 + gains.sets(user);
            more = wanted.test(user);
        }
        return new Shortlist(listed.toIntArray(), queue.isEmpty() ? Double.NEGATIVE_INFINITY : -keys[queue.firstInt()]);
    }
}
