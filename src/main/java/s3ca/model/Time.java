package s3ca.model;

import java.io.Serializable;
import java.time.Instant;
import s3ca.model.wording.Labels;

/**
 * A moment on a log's clock, or a length of time.
 *
 * @param inDays whether the log has dates, so that a moment is days since 1970; numbers keep their own unit
 */
public record Time(double value, boolean inDays) implements Serializable {
    public static final Time UNKNOWN = new Time(Double.NaN, false);
    public static final double SECONDS_PER_DAY = 86_400;

    public boolean isKnown() {
        return !Double.isNaN(value);
    }

    /** A moment as a log would have it: a timestamp, or a number. */
    public Object written() {
        return inDays
                ? Instant.ofEpochSecond(Math.round(value * SECONDS_PER_DAY)).toString()
                : (Object) value;
    }

    /** A moment as a message gives it. */
    public String shown() {
        return inDays ? written().toString().replace("T00:00:00Z", "") : Labels.plain(value);
    }
}
