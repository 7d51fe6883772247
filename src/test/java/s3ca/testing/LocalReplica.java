package s3ca.testing;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import s3ca.model.Subgraph;
import s3ca.simulation.Cores;
import s3ca.simulation.Replica;
import s3ca.simulation.ReplicatedGraph;

/** A replicated graph in this process, so that planners can be tested without Spark. */
public record LocalReplica(Replica replica) implements ReplicatedGraph {
    public LocalReplica(Subgraph graph) {
        this(new Replica(graph, new Cores(1)));
    }

    /** A whole instance, in which numbers equal keys. */
    public static LocalReplica of(Instance instance) {
        return new LocalReplica(Subgraph.assemble(
                instance.prices(),
                Subgraph.Selection.everyone(instance.ids().length),
                List.of(instance.edges()).iterator()));
    }

    @Override
    public int[] keys() {
        return replica.graph().keys();
    }

    @Override
    public long edges() {
        return replica.graph().friends().length;
    }

    @Override
    public int cores() {
        return 2;
    }

    @Override
    public <R> List<R> run(int shares, Task<R> task) {
        return IntStream.range(0, shares)
                .parallel()
                .mapToObj(share -> task.run(replica, share))
                .toList();
    }

    @Override
    public <R> List<R> run(int shares, LongTask<R> task, DoubleConsumer progress) {
        return run(shares, (copy, share) -> task.run(copy, share, done -> {}));
    }

    @Override
    public void close() {}
}
