package s3ca.spark;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.util.DoubleAccumulator;
import s3ca.model.BadInputException;
import s3ca.model.Terms;
import s3ca.model.storage.Subgraph;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.search.PartitionedGraph;
import s3ca.simulation.Parts;
import s3ca.simulation.Replica;
import s3ca.simulation.ReplicatedGraph;
import s3ca.spark.graphx.TaskProgress;

/**
 * A subgraph that each executor assembles from the shards for itself, the first time one of its tasks needs it. An executor
 * that joins later, or replaces a lost one, does the same.
 */
final class SparkReplicas implements ReplicatedGraph {
    /** What a copy takes: its edges, the prices, and the numbering. */
    private static final long BYTES_PER_EDGE = 12;

    private static final long BYTES_PER_USER = 50;
    /** The part of a heap that Spark itself takes. */
    private static final long SPARK_BYTES = 300L << 20;

    /** The driver merges results that hold up to so many users' figures in all, or else only a few. */
    private static final int USERS_MERGED_AT_ONCE = 16_000_000;

    private static final int FEWEST_MERGED_AT_ONCE = 8;
    private static final int FEW_USERS = 100_000;

    private final Distributed<Subgraph> source;
    private final ExecutorCopy<Replica> copy = new ExecutorCopy<>();
    private final Runnable onClose;
    private final boolean shared;
    private final long edges;
    private final int[] keys;
    private final Terms terms;

    /** A shared copy outlives its users; only {@link #release} ends it. */
    SparkReplicas(Distributed<Subgraph> source, long edges, boolean shared, Runnable onClose) {
        this.source = source;
        this.edges = edges;
        this.shared = shared;
        this.onClose = onClose;

        Distributed.Pair<int[], Terms> found = read((replica, share) -> new Distributed.Pair<>(
                replica.graph().keys(), replica.graph().prices().terms()));
        keys = found.first();
        terms = found.second();
    }

    static long bytes(long edges, long users, PartitionedGraph.Use use) {
        return SPARK_BYTES + BYTES_PER_EDGE * edges + BYTES_PER_USER * users + use.bytes(edges, users);
    }

    /** Refuses work for which an executor's heap is too small. That is the least it takes: Spark does not evict its cache to make room for this, as docs/sizing.md explains. */
    static void requireMemory(JavaSparkContext spark, long heap, long edges, long users, PartitionedGraph.Use use) {
        long needed = bytes(edges, users, use);
        BadInputException.require(
                needed <= heap,
                "this campaign can touch " + Labels.count(edges) + " edges, for which each executor needs about "
                        + (needed >> 20) + " MB beside what Spark caches, and has " + (heap >> 20) + " MB; raise "
                        + (spark.isLocal() ? Options.DRIVER_MEMORY : Options.EXECUTOR_MEMORY));
    }

    @Override
    public int[] keys() {
        return keys;
    }

    @Override
    public long edges() {
        return edges;
    }

    @Override
    public Terms terms() {
        return terms;
    }

    @Override
    public int cores() {
        return source.spark().defaultParallelism();
    }

    @Override
    public <R> List<R> run(int shares, Task<R> task) {
        return sending(shares, task, sent -> source.offer(shares, onCopy(sent)));
    }

    @Override
    public <R> R merged(int shares, Task<R> task, Merger<R> merger) {
        int atOnce = Math.max(FEWEST_MERGED_AT_ONCE, USERS_MERGED_AT_ONCE / (1 + users()));
        return sending(shares, task, sent -> source.offerAndMerge(shares, onCopy(sent), atOnce, merger));
    }

    /** A task may hold figures for every user. If those are many, each executor unpacks it once, not once for each share. */
    private <R, A> A sending(int shares, Task<R> task, Function<Task<R>, A> job) {
        if (shares == 1 || users() <= FEW_USERS) {
            return job.apply(task);
        }
        try (Sent<Task<R>> sent = new Sent<>(source.spark(), task)) {
            return job.apply((replica, share) -> sent.get().run(replica, share));
        }
    }

    @Override
    public <R> Parts<R> parts(int shares, Task<R> task) {
        return new SparkParts<>(
                source.spread(shares, onCopy(task)), source.spread(shares, onCopy((replica, share) -> replica)));
    }

    private <R> Function2<Integer, Supplier<Subgraph>, R> onCopy(Task<R> task) {
        ExecutorCopy<Replica> own = copy;
        return (share, assemble) -> task.run(own.get(() -> new Replica(assemble.get())), share);
    }

    @Override
    public <R> List<R> run(int shares, LongTask<R> task, DoubleConsumer progress) {
        try (TaskProgress reports = new TaskProgress(source.spark(), progress)) {
            DoubleAccumulator done = reports.accumulator();
            // An accumulator must be unpacked by each task for itself.
            return source.offer(
                    shares,
                    onCopy((replica, share) ->
                            task.run(replica, share, now -> done.add(share == 0 ? now - done.value() : 0))));
        }
    }

    @Override
    public void close() {
        if (!shared) {
            release();
        }
    }

    void release() {
        copy.close();
        if (!source.spark().sc().isStopped()) {
            onClose.run();
        }
    }
}
