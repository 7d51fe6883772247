package s3ca.simulation;

import java.io.Serializable;
import java.util.List;

/** Values that stay on the executors, one for each task of a job, beside the copy of the graph. A lost one is made again. */
public interface Parts<T> extends AutoCloseable {
    /** Work on one part. It may hold figures for every user: each executor fetches it once. */
    @FunctionalInterface
    interface Task<T, R> extends Serializable {
        R run(Replica replica, T part);
    }

    /** Runs one job, and returns its results in the order of the parts. */
    <R> List<R> each(Task<T, R> task);

    @Override
    void close();
}
