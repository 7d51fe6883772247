package s3ca.simulation.reverse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import s3ca.model.FriendList;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Replica;

/**
 * The edges by their target, without those that can never carry a coupon. An edge has a gap, 1 / -ln(1 - p): among edges of its
 * chance, the distance to the next live one is that gap times an exponential variate.
 *
 * <p>A row whose edges all have one chance stores it once, so weighted cascade takes 4 bytes an edge, and other chances 8.
 */
public final class ReverseGraph {
    /** The sign bit of a row's gap, which says that its edges differ. */
    private static final long MIXED = 1L << 31;

    /** By user, where their row starts, above the bits of its gap. One cache miss then fetches all that a toss needs. */
    public final long[] rows;

    public final int[] sources;
    /** By edge, rising within a row. Only mixed rows are filled in. */
    final float[] gaps;
    /** The users who were promised to be seeds. */
    final BitSet promised = new BitSet();
    /** The running total of benefit, without that of the promised, which is certain. */
    final double[] benefitUpTo;

    ReverseGraph(Subgraph graph) {
        rows = new long[graph.size() + 1];
        forEachHolder(graph, user -> count(graph.friendsOf(user)));
        boolean anyMixed = false;
        long edges = 0;
        for (int user = 0; user < rows.length; user++) {
            anyMixed |= isMixed(rows[user]);
            edges += start(rows[user]);
            // Each row is filled from its end, which leaves this at its start.
            rows[user] = edges << Integer.SIZE | Integer.toUnsignedLong((int) rows[user]);
        }
        sources = new int[Math.toIntExact(edges)];
        gaps = new float[anyMixed ? sources.length : 0];
        forEachHolder(graph, user -> place(user, graph.friendsOf(user)));

        benefitUpTo = new double[graph.size()];
        double total = 0;
        for (int user = 0; user < graph.size(); user++) {
            finishRow(user);
            promised.set(user, graph.prices().mustSeed()[user]);
            total += promised.get(user) ? 0 : graph.prices().addedBenefit(user);
            benefitUpTo[user] = total;
        }
    }

    /** The one that all tasks on an executor's copy share. */
    public static ReverseGraph of(Replica replica) {
        return replica.derivedWhileThereIsRoom(ReverseGraph.class, ReverseGraph::new);
    }

    public static int start(long row) {
        return (int) (row >>> Integer.SIZE);
    }

    static boolean isMixed(long row) {
        return (row & MIXED) != 0;
    }

    /** That of all edges of a row that is not mixed. */
    public static float gap(long row) {
        return Float.intBitsToFloat((int) row);
    }

    /** That of one edge of a row. */
    public float gap(long row, int edge) {
        return isMixed(row) ? gaps[edge] : gap(row);
    }

    /** The edges into a user, by falling chance. Their friends here are the sources. */
    public FriendList into(int user) {
        long row = rows[user];
        int[] from = Arrays.copyOfRange(sources, start(row), start(rows[user + 1]));
        double[] chances = new double[from.length];
        if (isMixed(row)) {
            Arrays.setAll(chances, at -> chanceOf(gaps[start(row) + at]));
        } else {
            Arrays.fill(chances, chanceOf(gap(row)));
        }
        return new FriendList(from, chances, 0, from.length);
    }

    public int users() {
        return rows.length - 1;
    }

    public double totalBenefit() {
        return users() == 0 ? 0 : benefitUpTo[users() - 1];
    }

    /** The user at this share of the way through all benefit, or through all users. */
    public int userAt(double share, boolean byBenefit) {
        if (!byBenefit) {
            return Math.min(users() - 1, (int) (share * users()));
        }
        double wanted = Math.min(share * totalBenefit(), Math.nextDown(totalBenefit()));
        int low = 0;
        for (int high = users() - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (benefitUpTo[middle] > wanted) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private static void forEachHolder(Subgraph graph, IntConsumer action) {
        IntStream.range(0, graph.size())
                .filter(user -> graph.couponLimit(user) > 0)
                .forEach(action);
    }

    /** Until the rows are finished, they hold chances in the place of gaps. */
    private void count(FriendList list) {
        for (int position = 0, end = list.withinReach(Integer.MAX_VALUE); position < end; position++) {
            long row = rows[list.friend(position)];
            int chance = Float.floatToRawIntBits((float) list.probability(position));
            rows[list.friend(position)] =
                    (row + (1L << Integer.SIZE)) | (start(row) == 0 ? chance : (int) row == chance ? 0 : MIXED);
        }
    }

    private void place(int source, FriendList list) {
        for (int position = 0, end = list.withinReach(Integer.MAX_VALUE); position < end; position++) {
            long row = rows[list.friend(position)] - (1L << Integer.SIZE);
            rows[list.friend(position)] = row;
            sources[start(row)] = source;
            if (isMixed(row)) {
                gaps[start(row)] = (float) list.probability(position);
            }
        }
    }

    private void finishRow(int user) {
        int start = start(rows[user]);
        if (!isMixed(rows[user])) {
            rows[user] = (long) start << Integer.SIZE | Float.floatToRawIntBits(gapOf(gap(rows[user])));
            return;
        }
        long[] edges = new long[start(rows[user + 1]) - start];
        Arrays.setAll(
                edges,
                at -> (long) Float.floatToRawIntBits(gapOf(gaps[start + at])) << Integer.SIZE | sources[start + at]);
        Arrays.sort(edges);
        for (int at = 0; at < edges.length; at++) {
            gaps[start + at] = Float.intBitsToFloat((int) (edges[at] >>> Integer.SIZE));
            sources[start + at] = (int) edges[at];
        }
    }

    private static double chanceOf(double gap) {
        return -Math.expm1(-1 / gap);
    }

    private static float gapOf(double chance) {
        return (float) Math.abs(1 / Math.log1p(-chance));
    }
}
