package s3ca.spark;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Shard;

/**
 * Edges between user numbers, in no order, each as {@code source << 32 | target}.
 *
 * @param probabilities one for each edge, or none at all
 */
public record EdgeBatch(long[] edges, double[] probabilities) implements Serializable {
    public static long edge(int source, int target) {
        return (long) source << 32 | target;
    }

    public static int source(long edge) {
        return (int) (edge >> 32);
    }

    public static int target(long edge) {
        return (int) edge;
    }

    /**
     * Shuffles edges into shards by source, with lists by rising friend. Repeated edges become one with the highest of
     * their probabilities.
     */
    public static Distributed<Shard> toShards(Distributed<EdgeBatch> batches, int partitions, boolean bothWays) {
        return batches.regroup(partitions, batch -> batch.split(partitions, bothWays), EdgeBatch::merge);
    }

    private List<EdgeBatch> split(int partitions, boolean bothWays) {
        LongArrayList[] pieces = new LongArrayList[partitions];
        DoubleArrayList[] weights = new DoubleArrayList[partitions];
        Arrays.setAll(pieces, unused -> new LongArrayList());
        Arrays.setAll(weights, unused -> new DoubleArrayList());
        for (int turn = 0; turn < (bothWays ? 2 : 1); turn++) {
            for (int i = 0; i < edges.length; i++) {
                long edge = Long.rotateLeft(edges[i], 32 * turn);
                int partition = (int) (((Hashing.mix(source(edge)) >>> 33) * partitions) >>> 31);
                pieces[partition].add(edge);
                if (probabilities.length > 0) {
                    weights[partition].add(probabilities[i]);
                }
            }
        }
        return IntStream.range(0, partitions)
                .mapToObj(i -> new EdgeBatch(pieces[i].toLongArray(), weights[i].toDoubleArray()))
                .toList();
    }

    private static Shard merge(Iterator<EdgeBatch> pieces) {
        LongArrayList all = new LongArrayList();
        LongArrayList weights = new LongArrayList();
        pieces.forEachRemaining(piece -> {
            all.addElements(all.size(), piece.edges);
            // Doubles that are not negative sort as their bits do.
            Arrays.stream(piece.probabilities)
                    .forEach(probability -> weights.add(Double.doubleToLongBits(probability + 0.0)));
        });
        long[] edges = all.elements();
        if (weights.isEmpty()) {
            LongArrays.radixSort(edges, 0, all.size());
        } else {
            LongArrays.radixSort(edges, weights.elements(), 0, all.size());
        }
        Shard.Builder shard = new Shard.Builder();
        for (int i = 0; i < all.size(); i++) {
            if (i + 1 == all.size() || edges[i + 1] != edges[i]) {
                shard.add(
                        source(edges[i]),
                        target(edges[i]),
                        weights.isEmpty() ? 0 : Double.longBitsToDouble(weights.getLong(i)));
            }
        }
        return shard.build();
    }

    /** The edges of a shard that pass a test, without their probabilities. */
    public static EdgeBatch of(Shard shard, LongPredicate wanted) {
        LongArrayList edges = new LongArrayList();
        for (int row = 0; row < shard.rows(); row++) {
            for (int at = shard.offsets()[row]; at < shard.offsets()[row + 1]; at++) {
                long edge = edge(shard.owners()[row], shard.friends()[at]);
                if (wanted.test(edge)) {
                    edges.add(edge);
                }
            }
        }
        return new EdgeBatch(edges.toLongArray(), new double[0]);
    }

    public static long reversed(long edge) {
        return Long.rotateLeft(edge, 32);
    }

    public EdgeBatch reversed() {
        return new EdgeBatch(Arrays.stream(edges).map(edge -> reversed(edge)).toArray(), probabilities);
    }
}
