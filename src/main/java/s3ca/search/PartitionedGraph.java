package s3ca.search;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import s3ca.model.KeyedDeployment;
import s3ca.model.NetworkTotals;
import s3ca.model.Prices;
import s3ca.model.storage.FriendLists;
import s3ca.model.storage.Shard;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.ReplicatedGraph;

/** The whole priced graph, which stays on the executors. Users go by their keys. */
public interface PartitionedGraph {
    NetworkTotals totals();

    /** The friend lists of these users, split in any way. */
    List<Shard> friendLists(int[] users);

    /** Gives each executor a copy of at least these users, or refuses if one has not the memory. The caller closes it. */
    ReplicatedGraph replicate(Subgraph.Selection selection, Use use);

    /** A copy of the whole graph, whose numbers are the keys. */
    default ReplicatedGraph whole(Use use) {
        return replicate(Subgraph.Selection.everyone(totals().users()), use);
    }

    /** The same edges at other prices. It is made once for each name, and lives as long as this graph. */
    PartitionedGraph variant(String name, PriceChange change);

    /** Makes other prices, on an executor. */
    @FunctionalInterface
    interface PriceChange extends Serializable {
        Prices apply(Prices prices);
    }

    /** Whether executors have the memory for that. */
    boolean fitsWhole(Use use);

    /** What a copy is for, and the bytes of an executor's memory that this takes beside the copy. */
    enum Use {
        SCORING(0, 60),
        REVERSE_SAMPLING(8, 100),
        PLANNING(26, 280);

        private final int perEdge;
        private final int perUser;

        Use(int perEdge, int perUser) {
            this.perEdge = perEdge;
            this.perUser = perUser;
        }

        public long bytes(long edges, long users) {
            return perEdge * edges + perUser * users;
        }

        /** Whether so many of the graph's edges are better served by its whole copy, which is made only once. Only that one has the users' participation. */
        public boolean takesWhole(long edges, NetworkTotals totals) {
            return totals.hasParticipation()
                    || 2 * edges > totals.edges()
                    || totals.edges() <= (this == SCORING ? ReplicatedGraph.FEW_EDGES : 0);
        }
    }

    /** The starting point of graph-wide work. It is never to be closed. */
    Resident<NetworkTotals> root();

    /** What every deployment must contain. It is empty but for the rest of a running campaign. */
    default KeyedDeployment promised() {
        return totals().promises() == 0
                ? KeyedDeployment.EMPTY
                : memo("promised", () -> new KeyedDeployment(root().read((prices, totals) -> prices.promised())));
    }

    /** Computes a value once for as long as this graph lives. */
    default <T> T memo(String name, Supplier<T> value) {
        return memo(name, value, () -> true);
    }

    /** As {@link #memo(String, Supplier)}, but a value is only kept if it turns out to be complete. */
    <T> T memo(String name, Supplier<T> value, BooleanSupplier complete);

    /** A value that lives on the executors beside the prices, and may be as large as they are. */
    interface Resident<T> extends AutoCloseable {
        <R> R read(Reader<T, R> reader);

        /** Brings something small from each shard to the driver. */
        <P> List<P> scan(Scan<T, P> scan);

        /** The same from just one of the shards, if there is any. */
        <P> Optional<P> scanOne(Scan<T, P> scan);

        <P, S> Resident<S> sweep(Pass<T, P, S> pass);

        @Override
        void close();
    }

    /** Brings something small to the driver. */
    @FunctionalInterface
    interface Reader<T, R> extends Serializable {
        R read(Prices prices, T value);
    }

    /** Looks at one shard. */
    @FunctionalInterface
    interface Scan<T, P> extends Serializable {
        P scan(FriendLists shard, Prices prices, T value);
    }

    /** One pass over all edges. The result must not depend on the order or the split of the parts. */
    interface Pass<T, P, S> extends Scan<T, P> {

        S combine(Prices prices, T value, Iterator<P> parts);
    }
}
