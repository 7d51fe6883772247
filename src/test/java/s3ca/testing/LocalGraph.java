package s3ca.testing;

import java.io.Reader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import s3ca.model.Goal;
import s3ca.model.NetworkTotals;
import s3ca.model.Prices;
import s3ca.model.Progress;
import s3ca.model.storage.Shard;
import s3ca.model.storage.Subgraph;
import s3ca.paper.kernel.Sampler;
import s3ca.run.RulesChoice;
import s3ca.search.PartitionedGraph;
import s3ca.search.Sampling;
import s3ca.search.Search;
import s3ca.search.SearchClock;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.ReplicatedGraph;

/** A partitioned graph in memory, so that planners can be tested without Spark. */
public final class LocalGraph implements PartitionedGraph {
    /** Answers in two parts, as a cluster would. */
    public static final Sampler SAMPLER = (samplingGraph, worlds, query) -> QueryAnswer.merge(IntStream.range(0, 2)
            .parallel()
            .mapToObj(part ->
                    query.ask(samplingGraph, worlds, worlds.blocks() * part / 2, worlds.blocks() * (part + 1) / 2))
            .toList());

    private final Instance instance;
    private final List<Shard> shards;
    private final NetworkTotals totals;

    private final Map<String, Object> memos = new HashMap<>();

    public LocalGraph(Instance instance) {

        this.instance = instance;
        totals = NetworkTotals.of(instance.prices());
        shards = IntStream.range(0, 3)
                .mapToObj(part -> instance.edges()
                        .select(Arrays.stream(instance.edges().owners())
                                .filter(user -> user % 3 == part)
                                .toArray()))
                .toList();
    }

    public Search search(Goal goal, boolean exact) {
        return search(goal, new Sampling(0, exact, 1));
    }

    public Search search(Goal goal, Sampling sampling) {
        return RulesChoice.search(goal, this, sampling, SearchClock.unlimited(), Progress.SILENT);
    }

    public Search searchWithNoTimeLeft(Goal goal) {
        return RulesChoice.search(goal, this, new Sampling(0, false, 1), new SearchClock(0), Progress.SILENT);
    }

    @Override
    public NetworkTotals totals() {
        return totals;
    }

    @Override
    public List<Shard> friendLists(int[] users) {
        return shards.stream().map(shard -> shard.select(users)).toList();
    }

    @Override
    public ReplicatedGraph replicate(Subgraph.Selection selection, Use use) {
        return use.takesWhole(selection.edges(instance.prices()), totals)
                ? memo("whole", () -> LocalReplica.of(instance))
                : new LocalReplica(Subgraph.assemble(instance.prices(), selection, shards.iterator()));
    }

    @Override
    public PartitionedGraph variant(String name, PriceChange change) {
        return memo(
                "variant " + name,
                () -> new LocalGraph(new Instance(instance.ids(), instance.edges(), change.apply(instance.prices()))));
    }

    @Override
    public boolean fitsWhole(Use use) {
        return true;
    }

    @Override
    public Resident<NetworkTotals> root() {
        return hold(totals);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> T memo(String name, Supplier<T> value, BooleanSupplier complete) {
        if (!memos.containsKey(name)) {
            T made = value.get();
            if (!complete.getAsBoolean()) {
                return made;
            }
            memos.put(name, made);
        }
        return (T) memos.get(name);
    }

    private <T> Resident<T> hold(T value) {
        Prices prices = instance.prices();
        return new Resident<>() {
            @Override
            public <R> R read(Reader<T, R> reader) {
                return reader.read(prices, value);
            }

            @Override
            public <P> Optional<P> scanOne(Scan<T, P> scan) {
                return scan(scan).stream().findFirst();
            }

            @Override
            public <P> List<P> scan(Scan<T, P> scan) {
                return shards.stream()
                        .map(shard -> scan.scan(shard, prices, value))
                        .toList();
            }

            @Override
            public <P, S> Resident<S> sweep(Pass<T, P, S> pass) {
                return hold(pass.combine(
                        prices,
                        value,
                        shards.stream()
                                .map(shard -> pass.scan(shard, prices, value))
                                .iterator()));
            }

            @Override
            public void close() {}
        };
    }
}
