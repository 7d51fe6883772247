package s3ca.campaign.books;

import java.io.Serializable;
import s3ca.model.Time;

/**
 * When a programme runs, on its log's clock.
 *
 * @param start unknown until there is a time to tell it by
 * @param duration infinite for a campaign that is no programme
 * @param elapsed by tonight, up to the duration
 */
public record Period(Time start, double duration, double elapsed) implements Serializable {
    public static final Period ENDLESS = new Period(Time.UNKNOWN, Double.POSITIVE_INFINITY, 0);

    /** As of a time, which may be unknown. */
    public static Period of(Time start, double duration, Time now) {
        double since = now.value() - start.value();
        return Double.isFinite(duration)
                ? new Period(start, duration, since > 0 ? Math.min(since, duration) : 0)
                : ENDLESS;
    }

    /** On a clock of numbers, with so many units to each of its own. Its start is unknown if they are NaN. */
    public Period rescaled(double units) {
        return new Period(new Time(units * start.value(), false), units * duration, units * elapsed);
    }

    /** With at least so much of it gone. */
    public Period noEarlierThan(double gone) {
        return gone > elapsed ? new Period(start, duration, Math.min(gone, duration)) : this;
    }

    public double left() {
        return duration - elapsed;
    }

    public boolean hasEnded() {
        return left() == 0;
    }

    public boolean endsBefore(double time) {
        return time - start.value() > duration;
    }

    /** The chance that a user who has not come unasked so long after the start still does, given their chance over the whole period. */
    public double stillComes(double organic, double after) {
        double past = organic * Math.max(0, Math.min(1, after / duration));
        return past >= organic ? 0 : (organic - past) / (1 - past);
    }
}
