package s3ca.paper.workingset;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import s3ca.paper.kernel.Sampler;
import s3ca.paper.kernel.SamplingGraph;
import s3ca.paper.kernel.WorkingSet;
import s3ca.paper.kernel.WorldQuery;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;
import s3ca.spark.Distributed;
import s3ca.spark.ExecutorCopy;
import s3ca.spark.JavaSerialized;

/**
 * Answers each question with one Spark job, a range of blocks to a task. Each slice of the working set is broadcast once;
 * an executor puts the slices together once for each size that the working set takes.
 */
public final class SparkSampler implements Sampler, AutoCloseable {
    /** Broadcast itself, so that each executor keeps one assembled copy for all its tasks. */
    private static final class SliceList implements Serializable {
        private final List<Broadcast<JavaSerialized<WorkingSet.Slice>>> slices;
        private final ExecutorCopy<SamplingGraph> assembled = new ExecutorCopy<>();

        SliceList(List<Broadcast<JavaSerialized<WorkingSet.Slice>>> slices) {
            this.slices = new ArrayList<>(slices);
        }

        SamplingGraph samplingGraph() {
            return assembled.get(() -> new SamplingGraph(new WorkingSet(
                    slices.stream().map(slice -> slice.value().get()).toList())));
        }
    }

    private final JavaSparkContext spark;
    private final List<Broadcast<JavaSerialized<WorkingSet.Slice>>> slices = new ArrayList<>();
    private @Nullable Broadcast<JavaSerialized<SliceList>> sliceList;

    /** Serves one working set as it grows. */
    public SparkSampler(JavaSparkContext spark) {
        this.spark = spark;
    }

    @Override
    public QueryAnswer ask(SamplingGraph samplingGraph, Worlds worlds, WorldQuery query) {
        Broadcast<JavaSerialized<SliceList>> current =
                publish(samplingGraph.users().slices());
        long blocks = worlds.blocks();
        int tasks = (int) Math.min(blocks, spark.defaultParallelism());
        return QueryAnswer.merge(Distributed.range(spark, tasks)
                .collect(task ->
                        query.ask(current.value().get().samplingGraph(), worlds, (int) (blocks * task / tasks), (int)
                                (blocks * (task + 1) / tasks))));
    }

    private Broadcast<JavaSerialized<SliceList>> publish(List<WorkingSet.Slice> all) {
        if (sliceList != null && all.size() == slices.size()) {
            return sliceList;
        }
        if (sliceList != null) {
            sliceList.destroy();
        }
        all.subList(slices.size(), all.size())
                .forEach(slice -> slices.add(spark.broadcast(new JavaSerialized<>(slice))));
        sliceList = spark.broadcast(new JavaSerialized<>(new SliceList(slices)));
        return sliceList;
    }

    @Override
    public void close() {
        if (spark.sc().isStopped()) {
            return;
        }
        if (sliceList != null) {
            sliceList.destroy();
            sliceList = null;
        }
        slices.forEach(Broadcast::destroy);
        slices.clear();
    }
}
