package s3ca.learn.history;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.io.Serializable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import s3ca.input.time.Times;
import s3ca.model.Time;
import s3ca.model.wording.Labels;

/**
 * The time that a history covers.
 *
 * @param last when the watching ended
 * @param tick the smallest step between two of its times, such as a day
 * @param duration of each campaign; infinite if it is not known
 */
public record Clock(double first, double last, double tick, boolean inDays, double duration) implements Serializable {
    /** For invitations without times. */
    static final Clock NONE = new Clock(0, 0, 1, true, Double.POSITIVE_INFINITY);

    /** In seconds since 1970, the years 1995 and 2065. */
    private static final double EPOCH_FROM = 8e8;

    private static final double EPOCH_TO = 3e9;

    /** Takes an end that is infinite if the last of the times is the end. */
    static Clock of(Times times, double end, double duration) {
        double[] sorted = times.values().clone();
        DoubleArrays.radixSort(sorted);
        double tick = IntStream.range(1, sorted.length)
                .mapToDouble(at -> sorted[at] - sorted[at - 1])
                .filter(step -> step > 0)
                .min()
                .orElse(1);
        return new Clock(
                sorted[0], Double.isFinite(end) ? end : sorted[sorted.length - 1], tick, times.inDays(), duration);
    }

    /** Two moments within one tick are a third of it apart on average. */
    public double between(double earlier, double later) {
        return Math.max(later - earlier, tick / 3);
    }

    /** How long something has been watched that happened then, in a campaign that began at another time. The last tick counts. */
    public double watched(double time, double opening) {
        return Math.min(last - time + tick / 2, Math.max(opening + duration - time, tick / 2));
    }

    /** Nothing was watched for longer. */
    public double longest() {
        return Math.min(last - first, duration) + tick;
    }

    /** What a length of time is divided by to be told in days: more than 1 where the times look like seconds or milliseconds since 1970. */
    public double perDay() {
        return DoubleStream.of(1, 1000)
                .filter(unit -> first > EPOCH_FROM * unit && last < EPOCH_TO * unit)
                .map(unit -> unit * Time.SECONDS_PER_DAY)
                .findFirst()
                .orElse(1);
    }

    /** A length of time, with its unit. */
    public String shown(double length) {
        return Labels.amount(length / perDay())
                + (inDays
                        ? " days"
                        : perDay() > 1 ? " days, if the times count from 1970" : " of the log's units of time");
    }
}
