package s3ca.spark;

import java.io.Serializable;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A value that each executor fetches once. Unlike a {@link Shared} one it leaves the driver too when closed, and is gone for good. */
final class Sent<T> implements Serializable, AutoCloseable {
    private final transient SparkContext spark;
    private final Broadcast<JavaSerialized<T>> value;

    Sent(JavaSparkContext spark, T value) {
        this.spark = spark.sc();
        this.value = spark.broadcast(new JavaSerialized<>(value));
    }

    T get() {
        return value.value().get();
    }

    @Override
    public void close() {
        if (!spark.isStopped()) {
            value.destroy();
        }
    }
}
