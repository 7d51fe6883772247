package s3ca.spark;

import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A large value from the driver, which each executor fetches once and holds until this is closed. */
public final class Shared<T> implements AutoCloseable {
    final Broadcast<JavaSerialized<T>> sent;

    public Shared(JavaSparkContext spark, T value) {
        sent = spark.broadcast(new JavaSerialized<>(value));
    }
    /** Only the executors' copies go, so that a lost partition can still be computed again. */
    @Override
    public void close() {
        sent.unpersist(false);
    }
}
