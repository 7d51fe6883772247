package s3ca.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.model.Prices;
import s3ca.model.storage.FriendLists;
import s3ca.model.storage.Shard;
import s3ca.model.storage.Subgraph;

/**
 * Makes copies of parts of a graph. Their lists are picked out where the shards are, so that only they cross the network. A search asks
 * for much the same few users again and again, so those lists stay on each executor, and only a new user takes another pass.
 */
final class PickedLists implements AutoCloseable {
    /** About 50 MB. */
    private static final long MOST_EDGES_KEPT = 4_000_000;

    private final Distributed<? extends FriendLists> shards;
    private final Distributed<Prices> prices;
    private final long mostKept;
    private @Nullable Kept kept;

    private record Kept(BitSet holders, long edges, Distributed<List<Shard>> lists) {
        boolean covers(BitSet wanted) {
            return wanted.stream().allMatch(holders::get);
        }
    }

    PickedLists(Distributed<? extends FriendLists> shards, Distributed<Prices> prices) {
        this(shards, prices, MOST_EDGES_KEPT);
    }

    PickedLists(Distributed<? extends FriendLists> shards, Distributed<Prices> prices, long mostKept) {
        this.shards = shards;
        this.prices = prices;
        this.mostKept = mostKept;
    }

    /** A copy of just this selection, which has so many edges, whatever was picked before. */
    SparkReplicas copy(Subgraph.Selection selection, long edges) {
        // Not in the closure, which every job on the copy would send again.
        Shared<Subgraph.Selection> shared = new Shared<>(prices.spark(), selection);
        Distributed<Distributed.Pair<Prices, Subgraph.Selection>> wanted = prices.map(shared, Distributed.Pair::new);
        if (edges > mostKept) {
            Distributed<Shard> picked = pick(selection.holders()).keep().closing(shared);
            picked.collect(Shard::rows);
            return new SparkReplicas(
                    picked.gatherInPlace(wanted, PickedLists::assemble), edges, false, picked::release);
        }
        Distributed<Subgraph> assembled = edges == 0
                ? wanted.map(both -> assemble(Collections.emptyIterator(), both))
                : covering(selection.holders(), edges).map(wanted, (parts, both) -> assemble(parts.iterator(), both));
        return new SparkReplicas(assembled, edges, false, shared::close);
    }

    private static Subgraph assemble(Iterator<Shard> parts, Distributed.Pair<Prices, Subgraph.Selection> wanted) {
        return Subgraph.assemble(wanted.first(), wanted.second(), parts);
    }

    private Distributed<List<Shard>> covering(BitSet wanted, long edges) {
        Kept before = kept;
        if (before != null && before.covers(wanted)) {
            return before.lists();
        }
        BitSet holders = (BitSet) wanted.clone();
        long most = edges;
        if (before != null && before.edges() + edges <= mostKept) {
            holders.or(before.holders());
            most += before.edges();
        }
        close();
        Distributed<List<Shard>> lists = pick(holders)
                .<List<Shard>>gather(parts -> {
                    List<Shard> all = new ArrayList<>();
                    parts.forEachRemaining(all::add);
                    return all;
                })
                .keepOnEachExecutor();
        kept = new Kept(holders, most, lists);
        return lists;
    }

    private Distributed<Shard> pick(BitSet holders) {
        return shards.map(shard ->
                shard.select(Arrays.stream(shard.owners()).filter(holders::get).toArray()));
    }

    /** Copies that are still in use stay so: an executor that lacks one picks its lists again. */
    @Override
    public void close() {
        if (kept != null) {
            kept.lists().release();
            kept = null;
        }
    }
}
