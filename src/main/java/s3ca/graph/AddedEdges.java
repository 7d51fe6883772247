package s3ca.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import s3ca.model.FriendList;
import s3ca.model.storage.Shard;
import s3ca.spark.Degrees;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;
import s3ca.spark.Shared;

/** Edges that a graph lacks, each as an {@link EdgeBatch#edge}, rising. */
public record AddedEdges(long[] edges) implements Serializable {
    /** Those of some rising edges that are not in a graph. */
    public static AddedEdges missingFrom(CleanGraph graph, long[] wanted) {
        BitSet present = new BitSet();
        if (wanted.length > 0) {
            try (Shared<AddedEdges> shared = new Shared<>(graph.shards().spark(), new AddedEdges(wanted))) {
                graph.shards()
                        .map(shared, (shard, all) -> all.foundIn(shard))
                        .collect(found -> found)
                        .forEach(present::or);
            }
        }
        return new AddedEdges(IntStream.range(0, wanted.length)
                .filter(at -> !present.get(at))
                .mapToLong(at -> wanted[at])
                .toArray());
    }

    /** The graph's shards with these edges, at no chance. Users who had no edges get one more shard. */
    public Distributed<Shard> addTo(CleanGraph graph, Degrees degrees) {
        if (edges.length == 0) {
            return graph.shards();
        }
        Shard.Builder newcomers = new Shard.Builder();
        Arrays.stream(edges)
                .filter(edge -> degrees.out()[EdgeBatch.source(edge)] == 0)
                .forEach(edge -> newcomers.add(EdgeBatch.source(edge), EdgeBatch.target(edge), 0));
        JavaSparkContext spark = graph.shards().spark();
        return graph.shards()
                .map(new Shared<>(spark, this), (shard, all) -> all.appendedTo(shard))
                .and(Distributed.of(spark, List.of(newcomers.build())));
    }

    private BitSet foundIn(Shard shard) {
        BitSet found = new BitSet();
        for (int from = 0, to; from < edges.length; from = to) {
            int owner = EdgeBatch.source(edges[from]);
            to = firstOf(owner + 1);
            FriendList list = shard.friendsOf(owner);
            for (int position = 0; position < list.size(); position++) {
                int at = Arrays.binarySearch(edges, from, to, EdgeBatch.edge(owner, list.friend(position)));
                if (at >= 0) {
                    found.set(at);
                }
            }
        }
        return found;
    }

    private Shard appendedTo(Shard shard) {
        Shard.Builder longer = new Shard.Builder();
        for (int row = 0; row < shard.rows(); row++) {
            int owner = shard.owners()[row];
            longer.add(owner, shard.row(row));
            for (int at = firstOf(owner); at < edges.length && EdgeBatch.source(edges[at]) == owner; at++) {
                longer.add(owner, EdgeBatch.target(edges[at]), 0);
            }
        }
        return longer.build();
    }

    private int firstOf(int source) {
        int found = Arrays.binarySearch(edges, EdgeBatch.edge(source, 0));
        return found < 0 ? -found - 1 : found;
    }
}
