package s3ca.planner;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import s3ca.model.Market;
import s3ca.model.Prices;
import s3ca.model.Shard;

/** The whole priced graph, which stays on the executors. Users go by their keys. */
public interface PartitionedGraph {
    Market market();

    /** The friend lists of these users, split in any way. */
    List<Shard> friendLists(int[] users);

    /** The starting point of graph-wide work. It is never to be closed. */
    Resident<Market> root();

    /** Computes a value once for as long as this graph lives. */
    <T> T memo(String name, Supplier<T> value);

    /** A value that lives on the executors beside the prices, and may be as large as they are. */
    interface Resident<T> extends AutoCloseable {
        <R> R read(Reader<T, R> reader);

        /** Runs as many workers as there are cores, and returns their results in order. */
        <R> List<R> readInParallel(Worker<T, R> worker);

        <P, S> Resident<S> sweep(Pass<T, P, S> pass);

        @Override
        void close();
    }

    /** Brings something small to the driver. */
    @FunctionalInterface
    interface Reader<T, R> extends Serializable {
        R read(Prices prices, T value);
    }

    /** Does one share of some work. */
    @FunctionalInterface
    interface Worker<T, R> extends Serializable {
        R work(Prices prices, T value, int share, int shares);
    }

    /** One pass over all edges. The result must not depend on the order or the split of the parts. */
    interface Pass<T, P, S> extends Serializable {
        P scan(Shard shard, Prices prices, T value);

        S combine(Prices prices, T value, Iterator<P> parts);
    }
}
