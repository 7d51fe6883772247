package s3ca.learn.history;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import s3ca.input.time.TimeColumn;
import s3ca.input.time.Times;
import s3ca.model.BadInputException;
import s3ca.model.Time;
import s3ca.options.DateOrder;
import s3ca.options.Options;

/**
 * What the user has said about the times of their history.
 *
 * @param asOf when it ends, as the user wrote it; null if that is its last row
 * @param duration how long each campaign ran; infinite if it is not known
 */
public record HistoryTimes(
        @Nullable DateOrder order, @Nullable String asOf, double duration) {
    /** The end on the clock of a table's times; infinite if none was given. */
    double end(Times times, String table) {
        if (asOf == null) {
            return Double.POSITIVE_INFINITY;
        }
        Time end = TimeColumn.parse(Options.AS_OF, asOf, order, !times.inDays());
        BadInputException.require(
                end.inDays() == times.inDays(),
                table + ": its times and " + Options.AS_OF + " must both be dates, or both numbers");
        BadInputException.require(
                Arrays.stream(times.values()).anyMatch(time -> time <= end.value()),
                table + ": every row is later than " + Options.AS_OF);
        return end.value();
    }
}
