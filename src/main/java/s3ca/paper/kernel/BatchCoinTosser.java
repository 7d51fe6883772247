package s3ca.paper.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The edges of some users laid end to end, to be tossed in a few long loops. The coins are those that each user's
 * {@link CoinTosser} gives; but most users have few friends, and one by one the time goes on cache misses and short loops.
 */
final class BatchCoinTosser {
    /** About as many coins as stay in the fastest cache. */
    private static final int EDGES = 2048;

    private static final int WORDS_PER_LINE = 8;

    // Of a user's unlikely edges: the mean hits, the columns of the alias table, the first edge and the one after the
    // last.
    private static final int MEAN = 0;
    private static final int COLUMNS = 1;
    private static final int FIRST = 2;
    private static final int END = 3;
    private static final int FIELDS = 4;

    final int[] users;
    /** The edge after each user's last. */
    final int[] ends;

    final int[] friends;

    private final int[] likelyEdge;
    private final long[] likelyKey;
    private final long[] likelyDigits;
    /** Those fields for each user with unlikely edges. */
    private final int[] unlikely;

    private final long[] unlikelyKey;
    private final long[] aliasTables;

    @SuppressWarnings("UnusedVariable") // Stored so that the reading is not optimised away.
    private long readAhead;

    private BatchCoinTosser(SamplingGraph graph, int[] users) {
        this.users = users;
        ends = new int[users.length];
        IntArrayList targets = new IntArrayList();
        IntArrayList edges = new IntArrayList();
        LongArrayList keys = new LongArrayList();
        LongArrayList digits = new LongArrayList();
        IntArrayList unlikelyFields = new IntArrayList();
        LongArrayList unlikelyKeys = new LongArrayList();
        LongArrayList tables = new LongArrayList();
        for (int i = 0; i < users.length; i++) {
            CoinTosser tosser = graph.tosser(users[i]);
            int start = targets.size();
            targets.addElements(
                    start,
                    tosser.list().friends(),
                    tosser.list().from(),
                    tosser.list().size());
            ends[i] = targets.size();
            for (int position = 0; position < tosser.digits().length; position++) {
                edges.add(start + position);
                keys.add(tosser.likelyKey(position));
                digits.add(tosser.digits()[position]);
            }
            if (tosser.hits() > 0) {
                unlikelyFields.addElements(
                        unlikelyFields.size(),
                        new int[] {tosser.hits(), tosser.aliasTable().length, start + tosser.digits().length, ends[i]});
                unlikelyKeys.add(tosser.key());
                tables.addElements(tables.size(), tosser.aliasTable());
            }
        }
        friends = targets.toIntArray();
        // Certain edges, short fractions and the rest each take a steady number of turns, so they go in runs.
        int[] order = IntStream.range(0, 3)
                .flatMap(kind -> IntStream.range(0, edges.size())
                        .filter(i -> kind
                                == (digits.getLong(i) == CoinTosser.CERTAIN ? 0 : digits.getLong(i) << 4 == 0 ? 1 : 2)))
                .toArray();
        likelyEdge = Arrays.stream(order).map(edges::getInt).toArray();
        likelyKey = Arrays.stream(order).mapToLong(keys::getLong).toArray();
        likelyDigits = Arrays.stream(order).mapToLong(digits::getLong).toArray();
        unlikely = unlikelyFields.toIntArray();
        unlikelyKey = unlikelyKeys.toLongArray();
        aliasTables = tables.toLongArray();
    }

    /** Batches that together hold these users, in this order. */
    static List<BatchCoinTosser> of(SamplingGraph graph, int[] users) {
        List<BatchCoinTosser> batches = new ArrayList<>();
        int first = 0;
        int edges = 0;
        for (int i = 0; i < users.length; i++) {
            edges += graph.users().prices().degree()[users[i]];
            if (edges >= EDGES || i + 1 == users.length) {
                batches.add(new BatchCoinTosser(graph, Arrays.copyOfRange(users, first, i + 1)));
                first = i + 1;
                edges = 0;
            }
        }
        return batches;
    }

    /** Sets each edge's live worlds in {@code coins}, which must be zero and have room for one more. */
    void toss(long blockKey, long[] coins) {
        // Hits read the alias tables at random; reading them through once first lets the processor fetch them ahead.
        long warmed = 0;
        for (int word = 0; word < aliasTables.length; word += WORDS_PER_LINE) {
            warmed += aliasTables[word];
        }
        readAhead = warmed;
        int tableAt = 0;
        for (int i = 0; i < unlikelyKey.length; i++) {
            CoinTosser.drawHits(
                    blockKey + unlikelyKey[i],
                    unlikely(i, MEAN),
                    aliasTables,
                    tableAt,
                    unlikely(i, COLUMNS),
                    coins,
                    unlikely(i, FIRST));
            coins[unlikely(i, END)] = 0;
            tableAt += unlikely(i, COLUMNS);
        }
        for (int i = 0; i < likelyEdge.length; i++) {
            coins[likelyEdge[i]] = CoinTosser.compare(blockKey + likelyKey[i], likelyDigits[i]);
        }
    }

    private int unlikely(int position, int field) {
        return unlikely[FIELDS * position + field];
    }
}
