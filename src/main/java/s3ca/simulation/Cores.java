package s3ca.simulation;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The cores of one executor, for a long task that is alone in its job and whose steps are too short to be jobs. */
public final class Cores {
    /** Its threads start when there is work, and end by themselves when there is none. */
    private final ForkJoinPool pool;

    public Cores(int count) {
        pool = new ForkJoinPool(count);
    }

    /** Does pieces 0 up to {@code count} in any order. None may write what another reads or writes. */
    public void each(int count, IntConsumer piece) {
        if (count == 1 || pool.getParallelism() == 1) {
            IntStream.range(0, count).forEach(piece);
            return;
        }
        List<ForkJoinTask<?>> started = IntStream.range(0, count)
                .<ForkJoinTask<?>>mapToObj(number -> pool.submit(() -> piece.accept(number)))
                .toList();
        started.forEach(ForkJoinTask::join);
    }
}
