package s3ca.simulation;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import s3ca.model.storage.Subgraph;

/** One executor's copy of a subgraph, with whatever has been derived from it. All tasks in a process share it. */
public final class Replica {
    private final Subgraph graph;
    private final Map<Class<?>, Object> derived = new HashMap<>();

    public Replica(Subgraph graph) {
        this.graph = graph;
    }

    public Subgraph graph() {
        return graph;
    }

    /** The one value of a type that follows from the graph alone, made when it is first asked for. */
    public synchronized <T> T derived(Class<T> type, Function<Subgraph, T> maker) {
        return type.cast(derived.computeIfAbsent(type, unseen -> maker.apply(graph)));
    }

    /** As {@link #derived}, for a large value that later work may not need. It is made again if memory ran short in between. */
    public synchronized <T> T derivedWhileThereIsRoom(Class<T> type, Function<Subgraph, T> maker) {
        SoftReference<?> kept = (SoftReference<?>) derived.get(type);
        Object value = kept == null ? null : kept.get();
        if (value == null) {
            value = maker.apply(graph);
            derived.put(type, new SoftReference<>(value));
        }
        return type.cast(value);
    }
}
