package s3ca.spark;

import java.util.List;
import s3ca.simulation.Parts;
import s3ca.simulation.Replica;

/** Parts as cached blocks. Tasks go as broadcasts, since each executor then unpacks one only once. */
final class SparkParts<T> implements Parts<T> {
    private final Distributed<T> kept;

    private final Distributed<Distributed.Pair<T, Replica>> paired;

    /** Takes the executor's copy in as many partitions as there are values. */
    SparkParts(Distributed<T> values, Distributed<Replica> copies) {
        kept = values.keep();
        // Spark places a task by the first side.
        paired = kept.zip(copies, Distributed.Pair::new);
    }

    @Override
    public <R> List<R> each(Task<T, R> task) {
        try (Sent<Task<T, R>> sent = new Sent<>(kept.spark(), task)) {
            return paired.collect(both -> sent.get().run(both.second(), both.first()));
        }
    }

    @Override
    public void close() {
        if (!kept.spark().sc().isStopped()) {
            kept.release();
        }
    }
}
