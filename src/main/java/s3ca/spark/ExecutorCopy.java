package s3ca.spark;

import java.io.Serializable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Broadcast empty, so that each executor has one. The first of its tasks to need the value makes it, and the others share it. */
final class ExecutorCopy<T> implements Serializable {
    private transient @Nullable T value;

    synchronized T get(Supplier<T> make) {
        if (value == null) {
            value = make.get();
        }
        return value;
    }

    synchronized void clear() {
        value = null;
    }
}
