package s3ca.spark;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.storage.Shard;

/** How many edges enter and leave each user. */
public record Degrees(int[] in, int[] out) implements Serializable {
    /** The degrees of a range of users. */
    private record Range(int first, Degrees degrees) implements Serializable {}

    /** What one shard knows of a range: some of its users with their out-degrees, and a user for each edge into it. */
    private record Ends(int first, int[] owners, int[] out, int[] friends) implements Serializable {}

    /** Counts them, a range of users to a task. */
    public static Distributed<Degrees> of(Distributed<Shard> shards, int users) {
        int ranges = shards.partitions();
        int width = users / ranges + 1;
        Distributed<Degrees> degrees = shards.regroup(
                        ranges, shard -> split(shard, ranges, width), parts -> count(parts, width))
                .gather(parts -> assemble(parts, users))
                .keepOnEachExecutor();
        degrees.read(unused -> true);
        return degrees;
    }

    /** With some more edges, each as an {@link EdgeBatch#edge}. */
    public Degrees plus(long[] edges) {
        Degrees more = new Degrees(in.clone(), out.clone());
        for (long edge : edges) {
            more.out[EdgeBatch.source(edge)]++;
            more.in[EdgeBatch.target(edge)]++;
        }
        return more;
    }

    private static List<Ends> split(Shard shard, int ranges, int width) {
        IntArrayList[] rows = new IntArrayList[ranges];
        IntArrayList[] friends = new IntArrayList[ranges];
        Arrays.setAll(rows, unused -> new IntArrayList());
        Arrays.setAll(friends, unused -> new IntArrayList());
        for (int row = 0; row < shard.rows(); row++) {
            rows[shard.owners()[row] / width].add(row);
        }
        for (int friend : shard.friends()) {
            friends[friend / width].add(friend);
        }
        return IntStream.range(0, ranges)
                .mapToObj(range -> new Ends(
                        range * width,
                        rows[range].intStream().map(row -> shard.owners()[row]).toArray(),
                        rows[range]
                                .intStream()
                                .map(row -> shard.offsets()[row + 1] - shard.offsets()[row])
                                .toArray(),
                        friends[range].toIntArray()))
                .toList();
    }

    private static Range count(Iterator<Ends> parts, int width) {
        Degrees degrees = new Degrees(new int[width], new int[width]);
        int first = 0;
        while (parts.hasNext()) {
            Ends ends = parts.next();
            first = ends.first;
            for (int at = 0; at < ends.owners.length; at++) {
                degrees.out[ends.owners[at] - first] = ends.out[at];
            }
            for (int friend : ends.friends) {
                degrees.in[friend - first]++;
            }
        }
        return new Range(first, degrees);
    }

    private static Degrees assemble(Iterator<Range> ranges, int users) {
        Degrees all = new Degrees(new int[users], new int[users]);
        ranges.forEachRemaining(range -> {
            int length = Math.min(range.degrees.in.length, users - range.first);
            if (length > 0) {
                System.arraycopy(range.degrees.in, 0, all.in, range.first, length);
                System.arraycopy(range.degrees.out, 0, all.out, range.first, length);
            }
        });
        return all;
    }
}
