package s3ca.paper.bound;

import java.util.Arrays;
import java.util.Iterator;
import s3ca.model.FriendList;
import s3ca.model.NetworkTotals;
import s3ca.model.Prices;
import s3ca.model.storage.FriendLists;
import s3ca.search.PartitionedGraph;

/** The pass that finds, for each user, the chance that some edge into them is live. It is rounded up, never down. */
record Exposure() implements PartitionedGraph.Pass<NetworkTotals, long[], double[]> {
    /** Hazards are summed in fixed point, so that the order of the parts does not matter. */
    private static final double UNIT = 0x1p-26;

    private static final double CERTAIN = 40;

    @Override
    public long[] scan(FriendLists shard, Prices prices, NetworkTotals totals) {
        long[] hazard = new long[prices.size()];
        for (int row = 0; row < shard.rows(); row++) {
            FriendList list = shard.row(row);
            for (int position = 0; position < list.size(); position++) {
                hazard[list.friend(position)] +=
                        (long) Math.ceil(Math.min(CERTAIN, -Math.log1p(-list.probability(position))) / UNIT);
            }
        }
        return hazard;
    }

    @Override
    public double[] combine(Prices prices, NetworkTotals totals, Iterator<long[]> parts) {
        long[] hazard = new long[prices.size()];
        parts.forEachRemaining(part -> Arrays.setAll(hazard, user -> hazard[user] + part[user]));
        return Arrays.stream(hazard)
                .mapToDouble(sum -> -Math.expm1(-sum * UNIT))
                .toArray();
    }
}
