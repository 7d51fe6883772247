package s3ca.spark;

import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import s3ca.model.NetworkTotals;
import s3ca.model.Prices;
import s3ca.model.storage.FriendLists;
import s3ca.model.storage.Shard;
import s3ca.model.storage.Subgraph;
import s3ca.search.PartitionedGraph;
import s3ca.simulation.ReplicatedGraph;

/** A priced graph on the executors: shards of friend lists, and one table of prices that any of them can read. */
public final class SparkGraph implements PartitionedGraph, AutoCloseable {
    /** As the original shards, as changed ones and as a whole copy. */
    private static final long MOST_EDGES_KEPT_THRICE = 20_000_000;

    private final Distributed<? extends FriendLists> shards;
    private final Distributed<Prices> prices;
    private final NetworkTotals totals;
    private final long executorHeap;
    private final boolean ownsParts;
    private final PickedLists picked;
    private final Map<String, Object> memos = new HashMap<>();

    /** On shards and prices that stay the caller's. */
    public SparkGraph(Distributed<? extends FriendLists> shards, Distributed<Prices> prices) {
        this(shards, prices, false);
    }

    private SparkGraph(Distributed<? extends FriendLists> shards, Distributed<Prices> prices, boolean ownsParts) {
        this.ownsParts = ownsParts;
        this.shards = shards;
        this.prices = prices;
        picked = new PickedLists(shards, prices);
        Distributed.Pair<NetworkTotals, Long> found = prices.read(all -> new Distributed.Pair<>(
                NetworkTotals.of(all), Runtime.getRuntime().maxMemory()));
        totals = found.first();
        executorHeap = found.second();
    }

    /** On shards that it releases when it is closed. Their degrees replace those in the prices. */
    public static SparkGraph ofChanged(Distributed<? extends FriendLists> shards, Distributed<Prices> prices) {
        Distributed<Prices> recounted = shards.map(shard -> new Distributed.Pair<>(
                        shard.owners(),
                        IntStream.range(0, shard.rows()).map(shard::degree).toArray()))
                .gather(prices, (parts, all) -> {
                    int[] degrees = new int[all.size()];
                    parts.forEachRemaining(rows -> {
                        for (int row = 0; row < rows.first().length; row++) {
                            degrees[rows.first()[row]] = rows.second()[row];
                        }
                    });
                    return all.withDegrees(degrees);
                });
        return new SparkGraph(shards, recounted.keepOnEachExecutor(), true);
    }

    public Distributed<? extends FriendLists> shards() {
        return shards;
    }

    public Distributed<Prices> prices() {
        return prices;
    }

    /** The same edges at other prices. The caller closes it before this one. */
    public SparkGraph repriced(Distributed.Task<Prices, Prices> change) {
        return new SparkGraph(shards, prices.map(change));
    }

    @Override
    public PartitionedGraph variant(String name, PriceChange change) {
        return memo("variant " + name, () -> repriced(change::apply));
    }

    @Override
    public NetworkTotals totals() {
        return totals;
    }

    @Override
    public List<Shard> friendLists(int[] users) {
        return shards.collect(shard -> shard.select(users));
    }

    @Override
    public ReplicatedGraph replicate(Subgraph.Selection selection, Use use) {
        boolean anyway = use.takesWhole(0, totals) || selection.holders().cardinality() == totals.users();
        long edges = anyway ? totals.edges() : prices.read(selection::edges);
        if (use.takesWhole(edges, totals)) {
            SparkReplicas.requireMemory(shards.spark(), executorHeap, totals.edges(), totals.users(), use);
            return memo("whole copy", this::wholeCopy);
        }
        long users = Math.min(
                totals.users(),
                edges + selection.holders().cardinality() + selection.others().cardinality());
        SparkReplicas.requireMemory(shards.spark(), executorHeap, edges, users, use);
        return picked.copy(selection, edges);
    }

    @Override
    public boolean fitsWhole(Use use) {
        return SparkReplicas.bytes(totals.edges(), totals.users(), use) <= executorHeap;
    }

    private SparkReplicas wholeCopy() {
        SparkReplicas copy = new SparkReplicas(
                shards.gatherInPlace(
                        prices, (parts, all) -> Subgraph.assemble(all, Subgraph.Selection.everyone(all.size()), parts)),
                totals.edges(),
                true,
                () -> {});
        if (ownsParts && totals.edges() > MOST_EDGES_KEPT_THRICE) {
            // If they were kept, the few passes that follow make them again from the shards that they were changed
            // from.
            shards.release();
        }
        return copy;
    }

    @Override
    public Resident<NetworkTotals> root() {
        NetworkTotals figures = totals;
        return new OnExecutors<>(prices.map(unused -> figures));
    }

    @Override
    @SuppressWarnings("unchecked") // A name is only ever used for one type of value.
    public <T> T memo(String name, Supplier<T> value, BooleanSupplier complete) {
        Object known = memos.get(name);
        if (known == null) {
            known = value.get();
            if (complete.getAsBoolean()) {
                memos.put(name, known);
            }
        }
        return (T) known;
    }

    /** Releases what was computed from the graph, and its shards and prices if they are its own. */
    @Override
    public void close() {
        for (Object value : memos.values()) {
            if (value instanceof Resident<?> resident) {
                resident.close();
            } else if (value instanceof SparkReplicas whole) {
                whole.release();
            } else if (value instanceof SparkGraph variant) {
                variant.close();
            }
        }
        memos.clear();
        picked.close();
        if (ownsParts) {
            shards.release();
            prices.release();
        }
    }

    private final class OnExecutors<T> implements Resident<T> {
        private final Distributed<T> value;
        private final Distributed<Distributed.Pair<Prices, T>> priced;

        OnExecutors(Distributed<T> value) {
            this.value = value;
            priced = prices.beside(value);
        }

        @Override
        public <R> R read(Reader<T, R> reader) {
            return priced.read(both -> reader.read(both.first(), both.second()));
        }

        @Override
        public <P> List<P> scan(Scan<T, P> scan) {
            return shards.map(priced, (shard, both) -> scan.scan(shard, both.first(), both.second()))
                    .collect(part -> part);
        }

        @Override
        public <P> Optional<P> scanOne(Scan<T, P> scan) {
            return shards.map(priced, (shard, both) -> scan.scan(shard, both.first(), both.second())).first(1).stream()
                    .findAny();
        }

        @Override
        public <P, S> Resident<S> sweep(Pass<T, P, S> pass) {
            Distributed<S> result = shards.map(priced, (shard, both) -> pass.scan(shard, both.first(), both.second()))
                    .gather(priced, (parts, both) -> pass.combine(both.first(), both.second(), parts))
                    .keepOnEachExecutor();
            // Computed now, so that the caller may close this one.
            result.read(unused -> true);
            return new OnExecutors<>(result);
        }

        @Override
        public void close() {
            value.release();
        }
    }
}
