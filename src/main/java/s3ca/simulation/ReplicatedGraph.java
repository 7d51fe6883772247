package s3ca.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.Terms;

/** A subgraph of which each executor keeps a copy. The driver knows who is in it, and none of its edges. */
public interface ReplicatedGraph extends AutoCloseable {
    /** On a graph with more edges, searches take fewer steps and sums over users are spread over the executors. */
    long MOST_EDGES_OF_SMALL = 20_000_000;

    /** A copy with so few edges is cheap, even with tables of some 50 bytes an edge beside it. */
    long FEW_EDGES = 2_000_000;

    long EDGES_PER_RANGE = 1 << 20;
    int MOST_RANGES = 256;

    /** One share of some work. Its result may depend on the share's number, but not on where it runs. */
    @FunctionalInterface
    interface Task<R> extends Serializable {
        R run(Replica replica, int share);
    }

    /** Work on the worlds, blocks of worlds or users {@code from} up to {@code to}. */
    @FunctionalInterface
    interface RangeTask<R> extends Serializable {
        R run(Replica replica, int from, int to);

        default Task<R> inShares(long units, int tasks) {
            return (replica, share) -> run(replica, (int) (units * share / tasks), (int) (units * (share + 1) / tasks));
        }
    }

    /** Work that can take minutes, and says which share of it is done. */
    @FunctionalInterface
    interface LongTask<R> extends Serializable {
        R run(Replica replica, int share, DoubleConsumer done);
    }

    /** Joins the results of neighbouring shares. The outcome must not depend on how they are grouped. */
    @FunctionalInterface
    interface Merger<R> extends Serializable {
        R merge(List<R> neighbours);
    }

    /** Each user's number in the whole graph, rising. */
    int[] keys();

    long edges();

    /** The rules under which it is played. */
    Terms terms();

    default boolean isLarge() {
        return edges() > MOST_EDGES_OF_SMALL;
    }

    /** Into how many ranges of users a sum is cut. Its last digits depend on that, so it depends on the size alone. */
    default int ranges() {
        return isLarge() ? (int) Math.min(MOST_RANGES, edges() / EDGES_PER_RANGE) : 1;
    }

    /** How many tasks can run at once. No result may depend on it. */
    int cores();

    /** Runs one job, and returns its results in the order of the shares. */
    <R> List<R> run(int shares, Task<R> task);

    /** As {@link #run(int, Task)}, passing the first share's progress on to the driver. */
    <R> List<R> run(int shares, LongTask<R> task, DoubleConsumer progress);

    /** For results with a figure for each user, of which the driver could not take one from every core. */
    default <R> R merged(int shares, Task<R> task, Merger<R> merger) {
        return merger.merge(run(shares, task));
    }

    /** Keeps each share's result where it was made. The caller closes them. */
    <R> Parts<R> parts(int shares, Task<R> task);

    /** Cuts so many units into ranges, one for each task. */
    default <R> List<R> split(long units, int tasks, RangeTask<R> task) {
        return run(tasks, task.inShares(units, tasks));
    }

    /** The results for the numbers from 0 up to a count, shared out over the cores. */
    default <R> List<R> each(int count, Task<R> task) {
        return split(
                        count,
                        Math.min(count, cores()),
                        (replica, from, to) -> IntStream.range(from, to)
                                .mapToObj(number -> task.run(replica, number))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    default <R> R read(Task<R> task) {
        return run(1, task).get(0);
    }

    default int users() {
        return keys().length;
    }

    /** A deployment of users who are all here, in this graph's numbers. */
    default Deployment local(KeyedDeployment byKey) {
        int[] keys = keys();
        return numbersAreKeys()
                ? byKey.inWholeGraph()
                : byKey.inWholeGraph().renumbered(key -> Arrays.binarySearch(keys, key));
    }

    default KeyedDeployment byKey(Deployment local) {
        int[] keys = keys();
        return new KeyedDeployment(numbersAreKeys() ? local : local.renumbered(user -> keys[user]));
    }

    private boolean numbersAreKeys() {
        return users() == 0 || keys()[users() - 1] == users() - 1;
    }

    /** The deployment without the coupons of users who cannot be reached. */
    default Deployment pruned(Deployment deployment) {
        return pruned(List.of(deployment)).get(0);
    }

    /** The same for several, side by side. */
    default List<Deployment> pruned(List<Deployment> deployments) {
        List<BitSet> reached =
                run(deployments.size(), (replica, share) -> replica.graph().reachable(deployments.get(share)));
        return IntStream.range(0, reached.size())
                .mapToObj(i -> deployments.get(i).only(reached.get(i)))
                .toList();
    }

    @Override
    void close();
}
