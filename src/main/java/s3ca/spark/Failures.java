package s3ca.spark;

import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import s3ca.model.BadInputException;
import s3ca.options.Options;
import s3ca.simulation.StepLimit;

/** Finds the real cause in what Spark throws when a task fails. */
public final class Failures {
    private Failures() {}

    public static <T extends Throwable> Optional<T> cause(Throwable failure, Class<T> type) {
        return ExceptionUtils.getThrowableList(failure).stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    /** Runs Spark work so that bad input surfaces as itself. */
    public static <T> T unwrapping(Supplier<T> work) {
        try {
            return work.get();
        } catch (Exception e) {
            if (cause(e, StepLimit.Exhausted.class).isPresent()) {
                throw new BadInputException(
                        Options.EXACT + ": too many outcomes to enumerate; leave it out to sample instead", e);
            }
            Optional<BadInputException> bad = cause(e, BadInputException.class);
            if (bad.isPresent()) {
                throw bad.get();
            }
            throw e;
        }
    }

    /** The first line of what a library said, for a message of one line. */
    public static String firstLine(Throwable problem) {
        return String.valueOf(problem.getMessage()).lines().findFirst().orElse("");
    }
}
