package s3ca.simulation.reverse;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import s3ca.model.random.Hashing;
import s3ca.simulation.Replica;

/**
 * Draws reverse-reachable sets (Borgs, Brautbar, Chayes and Lucier, 2014). A set holds the users who would activate its root in one
 * world, if everyone had all the coupons that they could use.
 *
 * <p>As in SUBSIM (Guo, Wang, Wei and Chen, 2020), dead edges are skipped geometrically, and a set stops once it meets a seed that is
 * certain. A set is mostly a path, on which each step waits for the cache miss of the one before. So 64 sets grow side by side, a bit
 * for each, in loops short enough for the processor to overlap their misses. An instance is scratch space for one thread.
 */
public final class ReverseSampler {
    static final int SETS_AT_ONCE = Long.SIZE;

    private static final int READ_AHEAD = 128;

    /**
     * Which sets make up a sample. Each is a function of this and its number. The roots are spread evenly: each is drawn from its own
     * slice of all benefit, or of all users.
     */
    public record Request(long key, boolean byBenefit, int sets) implements Serializable {}

    private final ReverseGraph graph;
    /** By user, a bit for each of the growing sets that they are in. */
    private final long[] memberOf;

    private final long[] states = new long[SETS_AT_ONCE];
    private final long[] rowsAhead = new long[2 * READ_AHEAD];
    // The members of all growing sets as they were found, and beyond the last, the live edges that are being followed.
    private int[] queue = new int[1024];
    private byte[] setOf = new byte[1024];
    private int size;
    private long stopped;
    private long found;

    @SuppressWarnings("UnusedVariable") // Stored so that the reading is not optimised away.
    private long touched;

    public ReverseSampler(Replica replica) {
        graph = ReverseGraph.of(replica);
        memberOf = new long[graph.users()];
    }

    /**
     * One of so many parts of a sample. The parts take turns at its sets, since neighbouring roots tend to have sets of a size.
     *
     * @param room the members that the part may have. Sets that no longer fit count as covered, which an upper bound can bear.
     */
    public ReachableSets draw(Request design, int part, int parts, int room) {
        int total = (design.sets() - part + parts - 1) / parts;
        int[] starts = new int[total + 1];
        int[] members = new int[total];
        BitSet covered = new BitSet();
        for (int first = 0; first < total; first += SETS_AT_ONCE) {
            int count = Math.min(SETS_AT_ONCE, total - first);
            plant(design, part + first * parts, parts, count);
            grow(room - starts[first]);
            found += size;
            members = IntArrays.grow(members, starts[first] + size);
            collect(starts, first, count, members);
            for (int set = 0; set < count; set++) {
                covered.set(first + set, isStopped(set));
            }
        }
        return new ReachableSets(starts, Arrays.copyOf(members, starts[total]), covered, new int[0]);
    }

    /** The members found so far, with those of sets that were stopped. */
    long found() {
        return found;
    }

    private void plant(Request design, int first, int stride, int count) {
        size = 0;
        stopped = 0;
        for (int set = 0; set < count; set++) {
            int number = first + set * stride;
            states[set] = Hashing.combine(design.key(), number);
            add(graph.userAt((number + uniform(set)) / design.sets(), design.byBenefit()), set);
        }
    }

    private void grow(int room) {
        for (int next = 0; next < size; ) {
            int end = Math.min(size, next + READ_AHEAD);
            if (size > room) {
                IntStream.range(next, size).forEach(at -> stopped |= 1L << setOf[at]);
                return;
            }
            for (int at = next; at < end; at++) {
                rowsAhead[2 * (at - next)] = graph.rows[queue[at]];
                rowsAhead[2 * (at - next) + 1] = graph.rows[queue[at] + 1];
            }
            int known = size;
            for (int at = next; at < end; at++) {
                if (!isStopped(setOf[at])) {
                    toss(rowsAhead[2 * (at - next)], ReverseGraph.start(rowsAhead[2 * (at - next) + 1]), setOf[at]);
                }
            }
            follow(known);
            next = end;
        }
    }

    /** Queues the live edges of a row. It skips at the highest chance left, and thins to that of the edge that it lands on. */
    private void toss(long row, int end, int set) {
        boolean mixed = ReverseGraph.isMixed(row);
        for (double at = ReverseGraph.start(row); at < end; ) {
            float gap = mixed ? graph.gaps[(int) at] : ReverseGraph.gap(row);
            double draw = uniform(set);
            // The first test is a bound that spares the logarithm.
            at = draw * gap >= end - at ? end : at - gap * Math.log(1 - draw);
            int edge = (int) at;
            if (at < end && (!mixed || graph.gaps[edge] == gap || uniform(set) * graph.gaps[edge] < gap)) {
                push(edge, set);
                at = edge + 1;
            }
        }
    }

    /** Turns the queued edges into those of their sources who are new to their sets. */
    private void follow(int first) {
        int end = size;
        for (int at = first; at < end; at++) {
            queue[at] = graph.sources[queue[at]];
        }
        long sum = 0;
        for (int at = first; at < end; at++) {
            sum += memberOf[queue[at]] + graph.rows[queue[at]];
        }
        touched = sum;
        size = first;
        for (int at = first; at < end; at++) {
            if ((memberOf[queue[at]] >>> setOf[at] & 1) == 0) {
                add(queue[at], setOf[at]);
            }
        }
    }

    private void add(int user, int set) {
        memberOf[user] |= 1L << set;
        stopped |= graph.promised.get(user) ? 1L << set : 0;
        push(user, set);
    }

    private void push(int value, int set) {
        if (size == queue.length) {
            queue = IntArrays.grow(queue, size + 1);
            setOf = Arrays.copyOf(setOf, queue.length);
        }
        queue[size] = value;
        setOf[size++] = (byte) set;
    }

    /** Sorts the queue by set. A stopped set keeps only its root, and the roots head the queue. */
    private void collect(int[] starts, int first, int count, int[] members) {
        int[] next = new int[count];
        for (int at = 0; at < size; at++) {
            next[setOf[at]]++;
        }
        for (int set = 0; set < count; set++) {
            starts[first + set + 1] = starts[first + set] + (isStopped(set) ? 1 : next[set]);
            next[set] = starts[first + set];
        }

        for (int at = 0; at < size; at++) {
            memberOf[queue[at]] = 0;
            if (at < count || !isStopped(setOf[at])) {
                members[next[setOf[at]]++] = queue[at];
            }
        }
    }

    private boolean isStopped(int set) {
        return (stopped >>> set & 1) != 0;
    }

    /** Strictly between 0 and 1. */
    private double uniform(int set) {
        states[set] += Hashing.STEP;
        return ((Hashing.mix(states[set]) >>> 12) + 0.5) * 0x1p-52;
    }
}
