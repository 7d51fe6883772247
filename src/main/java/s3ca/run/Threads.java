package s3ca.run;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Runs pieces of the driver's work side by side. */
public final class Threads {
    private Threads() {}

    /** The results for 0 up to {@code count}. After a failure no more are begun, and those under way end before it is thrown. */
    public static <T> List<T> map(int count, int threads, IntFunction<T> work) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        AtomicBoolean failed = new AtomicBoolean();
        try {
            List<CompletableFuture<Optional<T>>> started = IntStream.range(0, count)
                    .mapToObj(number -> CompletableFuture.supplyAsync(() -> unlessFailed(failed, number, work), pool))
                    .toList();
            CompletableFuture.allOf(started.toArray(CompletableFuture<?>[]::new))
                    .join();
            return started.stream().map(done -> done.join().orElseThrow()).toList();
        } catch (CompletionException e) {
            return ExceptionUtils.rethrow(requireNonNullElse(e.getCause(), e));
        } finally {
            pool.shutdown();
        }
    }

    private static <T> Optional<T> unlessFailed(AtomicBoolean failed, int number, IntFunction<T> work) {
        boolean done = false;
        try {
            Optional<T> result = failed.get() ? Optional.empty() : Optional.of(work.apply(number));
            done = true;
            return result;
        } finally {
            if (!done) {
                failed.set(true);
            }
        }
    }
}
