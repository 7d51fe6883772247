package s3ca.testing;

import java.io.OutputStream;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import s3ca.model.CouponBilling;
import s3ca.model.Terms;
import s3ca.model.storage.Subgraph;
import s3ca.run.RulesChoice;
import s3ca.simulation.Parts;
import s3ca.simulation.Replica;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.scoring.Engine;
import s3ca.simulation.scoring.Evaluator;

/** A replicated graph in this process, so that planners can be tested without Spark. */
public record LocalReplica(Replica replica) implements ReplicatedGraph {
    public LocalReplica(Subgraph graph) {
        this(new Replica(graph));
    }

    /** A whole instance, in which numbers equal keys. */
    public static LocalReplica of(Instance instance) {
        return new LocalReplica(Subgraph.assemble(
                instance.prices(),
                Subgraph.Selection.everyone(instance.ids().length),
                List.of(instance.edges()).iterator()));
    }

    /** By the rules that its terms call for. */
    public Evaluator evaluator(CouponBilling billing) {
        return engine().evaluator(this, billing, false);
    }

    public Engine engine() {
        return RulesChoice.of(terms()).engine();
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
    public Terms terms() {
        return replica.graph().prices().terms();
    }

    @Override
    public int cores() {
        return 2;
    }

    @Override
    public <R> List<R> run(int shares, Task<R> task) {
        // Spark would refuse a task that cannot be sent.
        SerializationUtils.serialize(task, OutputStream.nullOutputStream());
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
    public <R> Parts<R> parts(int shares, Task<R> task) {
        return new LocalParts<>(replica, run(shares, task));
    }

    @Override
    public void close() {}

    private record LocalParts<T>(Replica replica, List<T> values) implements Parts<T> {
        @Override
        public <R> List<R> each(Parts.Task<T, R> task) {
            return values.stream().map(value -> task.run(replica, value)).toList();
        }

        @Override
        public void close() {}
    }
}
