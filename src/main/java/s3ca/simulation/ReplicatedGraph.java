package s3ca.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;

/** A subgraph of which each executor keeps a copy. The driver knows who is in it, and none of its edges. */
public interface ReplicatedGraph extends AutoCloseable {
    /** One share of some work. Its result may depend on the share's number, but not on where it runs. */
    @FunctionalInterface
    interface Task<R> extends Serializable {
        R run(Replica replica, int share);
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

    default <R> R read(Task<R> task) {
        return run(1, task).get(0);
    }

    default int users() {
        return keys().length;
    }

    /** A deployment of users who are all here, in this graph's numbers. */
    default Deployment local(KeyedDeployment byKey) {
        int[] keys = keys();
        return byKey.inWholeGraph()
                .renumbered(key -> key < keys.length && keys[key] == key ? key : Arrays.binarySearch(keys, key));
    }

    default KeyedDeployment byKey(Deployment local) {
        int[] keys = keys();
        return new KeyedDeployment(local.renumbered(user -> keys[user]));
    }

    /** The deployment without the coupons of users who cannot be reached. */
    default Deployment pruned(Deployment deployment) {
        return read((replica, share) -> replica.graph().pruned(deployment));
    }

    @Override
    void close();
}
