package s3ca.spark;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Names a value of which each executor holds one copy. The first of its tasks to need the value makes it, and the others share it.
 *
 * <p>The copy is no block of Spark's, which would be evicted whenever the cache is full. As nothing can be sent to every executor, each
 * task brings word of which copies are still open. Those that no later task closes are left to the garbage collector.
 */
public final class ExecutorCopy<T> implements Serializable {
    /** On the driver. */
    private static final NavigableSet<Long> OPEN = new TreeSet<>();

    /** From the clock, so that numbers still rise if a notebook loads the jar again while its executors live on. */
    private static long issued = System.currentTimeMillis() * 1000;

    /** On each executor. */
    private static final Map<Long, Slot> HELD = new ConcurrentHashMap<>();

    private final long number;

    /** Those that were open when this was last sent, of the numbers below {@link #issuedThen}. */
    private long[] openThen = new long[0];

    private long issuedThen;

    private static final class Slot {
        private Reference<Object> value = new SoftReference<>(null);

        synchronized Object get(Supplier<?> make) {
            Object known = value.get();
            if (known == null) {
                known = make.get();
                value = new SoftReference<>(known);
            }
            return known;
        }
    }

    public ExecutorCopy() {
        number = open();
    }

    private static long open() {
        synchronized (OPEN) {
            OPEN.add(issued);
            return issued++;
        }
    }

    @SuppressWarnings("unchecked") // Only this method fills the slot of this number.
    public T get(Supplier<T> make) {
        HELD.keySet()
                .removeIf(other -> other != number && other < issuedThen && Arrays.binarySearch(openThen, other) < 0);
        return (T) HELD.computeIfAbsent(number, unseen -> new Slot()).get(make);
    }

    /** On the driver, which in local mode holds the copy too. */
    void close() {
        synchronized (OPEN) {
            OPEN.remove(number);
        }
        HELD.remove(number);
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        synchronized (OPEN) {
            openThen = OPEN.stream().mapToLong(Long::longValue).toArray();
            issuedThen = issued;
            out.defaultWriteObject();
        }
    }
}
