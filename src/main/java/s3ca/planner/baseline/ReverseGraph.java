package s3ca.planner.baseline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.stream.IntStream;
import s3ca.model.NetworkTotals;
import s3ca.model.Prices;
import s3ca.model.storage.FriendLists;
import s3ca.model.storage.Shard;
import s3ca.planner.PartitionedGraph;

/** The pass that gathers all edges by their target. Row u lists who has an edge into u, by falling probability. */
record ReverseGraph() implements PartitionedGraph.Pass<NetworkTotals, Shard, Shard> {
    static PartitionedGraph.Resident<Shard> of(PartitionedGraph graph) {
        return graph.memo("reverse graph", () -> graph.root().sweep(new ReverseGraph()));
    }

    @Override
    public Shard scan(FriendLists shard, Prices prices, NetworkTotals totals) {
        return shard.toShard();
    }

    @Override
    public Shard combine(Prices prices, NetworkTotals totals, Iterator<Shard> parts) {
        Deque<Shard> shards = new ArrayDeque<>();
        int[] offsets = new int[prices.size() + 1];
        parts.forEachRemaining(shard -> {
            shards.add(shard);
            for (int friend : shard.friends()) {
                offsets[friend + 1]++;
            }
        });
        for (int user = 0; user < prices.size(); user++) {
            offsets[user + 1] = Math.addExact(offsets[user + 1], offsets[user]);
        }
        int[] next = offsets.clone();
        int[] sources = new int[offsets[prices.size()]];
        double[] probabilities = new double[sources.length];
        while (!shards.isEmpty()) {
            Shard shard = shards.remove();
            for (int row = 0; row < shard.rows(); row++) {
                for (int edge = shard.offsets()[row]; edge < shard.offsets()[row + 1]; edge++) {
                    int slot = next[shard.friends()[edge]]++;
                    sources[slot] = shard.owners()[row];
                    probabilities[slot] = shard.probabilities()[edge];
                }
            }
        }
        return Shard.sorting(IntStream.range(0, prices.size()).toArray(), offsets, sources, probabilities);
    }
}
