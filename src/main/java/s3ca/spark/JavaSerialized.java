package s3ca.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/** Wraps whatever crosses the cluster. Spark's Kryo cannot build records, and many clusters switch it on for all jobs. */
@DefaultSerializer(JavaSerializer.class)
public final class JavaSerialized<T> implements Serializable {
    private final T content;

    public JavaSerialized(T content) {
        this.content = content;
    }

    public T get() {
        return content;
    }
}
