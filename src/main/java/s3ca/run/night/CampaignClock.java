package s3ca.run.night;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.DoubleStream;
import s3ca.campaign.RunningLog;
import s3ca.campaign.books.LogEntry;
import s3ca.campaign.books.Period;
import s3ca.input.time.TimeColumn;
import s3ca.learn.ModelTimes;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.Time;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.Settings;

/** What time it is tonight, and the rows of the log that are not later. */
record CampaignClock(Time now, List<LogEntry> past) {
    /** From the start of the night's date to the end of the next day, which allows for every time zone. */
    private static final int DAYS_ALLOWED = 2;

    /** How many mean delays a campaign may have run for. */
    private static final double MOST_DELAYS = 10_000;

    private static final double FEWEST_DELAYS = 0.001;
    private static final double LEAP = 100;

    static CampaignClock of(Settings settings, RunningLog log, Time lastNight, Progress progress) {
        Time lastRow = last(log.rows(), log.inDays());
        requireOneClock(lastRow, "the log's times are", lastNight, "the previous plan's were");
        Time clock = lastRow.isKnown() ? lastRow : lastNight;
        if (!settings.has(Options.AS_OF)) {
            return byLog(settings, log, lastNight, clock.inDays(), progress);
        }
        Time given = TimeColumn.parse(
                Options.AS_OF,
                settings.get(Options.AS_OF),
                settings.orNull(Options.DATE_ORDER),
                clock.isKnown() && !clock.inDays());
        requireOneClock(given, Options.AS_OF + " is in", clock, "the campaign's times are");
        if (given.value() < lastNight.value()) {
            throw new BadInputException(
                    Options.AS_OF + " is before the time of the previous plan, " + lastNight.written());
        }
        List<LogEntry> past =
                log.rows().stream().filter(row -> row.time() <= given.value()).toList();
        if (past.size() < log.rows().size()) {
            progress.notice(Labels.count(log.rows().size() - past.size()) + " join(s) are later than " + Options.AS_OF
                    + ", and are left out");
        }
        return new CampaignClock(given, past);
    }

    /**
     * When a programme runs. It starts on its first night, or with its first join if that is earlier. A log of dates or of seconds since 1970 may be late, so the
     * night's own date then says how much time is left.
     */
    Period period(Settings settings, Period lastNight, double duration) {
        Time knownStart = lastNight.start();
        double day = now.isKnown() ? TimeColumn.lengthOfDay(now) : 1;
        double date = !settings.has(Options.DATE) || settings.has(Options.AS_OF)
                ? Double.NaN
                : settings.get(Options.DATE).toEpochDay() * day;
        Time today = Double.isNaN(date) || now.value() > date ? now : new Time(date, !now.isKnown() || now.inDays());
        if (knownStart.isKnown() && (!today.isKnown() || knownStart.inDays() == today.inDays())) {
            Period period = Period.of(knownStart, duration, today);
            // Only a date may set the clock back, which a late log must not.
            return Double.isNaN(date) ? period.noEarlierThan(lastNight.elapsed()) : period;
        }
        double first = past.stream().mapToDouble(LogEntry::time).min().orElse(today.value());
        return Period.of(new Time(first, today.inDays()), duration, today);
    }

    /** Refuses a log of numbers whose unit is not the model's, and cannot be converted to it. */
    void requireUnitOf(ModelTimes model) {
        Time delay = model.meanDelay();
        double day = TimeColumn.lengthOfDay(now);
        if (!delay.isKnown() || !now.isKnown() || now.inDays() || (delay.inDays() && Double.isFinite(day))) {
            return;
        }
        boolean alike = !model.end().isKnown() || Double.compare(day, TimeColumn.lengthOfDay(model.end())) == 0;
        boolean certain = model.end().isKnown() && Double.isFinite(day);
        BadInputException.require(
                alike && (certain || couldTake(delay.value(), day)),
                "the log's times, such as " + now.shown()
                        + ", seem to be in another unit than the model's, in which a referral takes "
                        + Labels.amount(delay.value()) + (delay.inDays() ? " days" : "") + "; write them alike, or set "
                        + Options.DELAY + " in the log's unit");
    }

    /** Where nothing names the units, a delay is still out of all proportion to a campaign if days were taken for seconds, or the reverse. */
    private boolean couldTake(double delay, double day) {
        double span =
                now.value() - past.stream().mapToDouble(LogEntry::time).min().orElse(now.value());
        return span < MOST_DELAYS * delay
                && (Double.isFinite(day)
                        ? delay > day / MOST_DELAYS
                        : now.value() == 0 || Math.max(span, Math.abs(now.value())) > FEWEST_DELAYS * delay);
    }

    /** For a delay that the user has not set: refuses one that cannot be in the log's unit, and says so if that unit is a guess. */
    void checkDelay(Time delay, Progress progress) {
        BadInputException.require(
                delay.inDays() || !now.inDays(),
                "the model's delay is in the unit of its own log, which had no dates; set " + Options.DELAY
                        + " in days");
        if (delay.inDays() && now.isKnown() && Double.isNaN(TimeColumn.lengthOfDay(now))) {
            progress.notice("times are taken for days, and a referral to take " + Labels.amount(delay.value())
                    + " on average; if not, set " + Options.DELAY);
        }
    }

    /** How long the unit of a delay is on this clock. */
    double unitOf(Time delay) {
        return delay.inDays() ? day() : 1;
    }

    /** A duration on this clock. It is in the unit of the delay, unless that would be out of all proportion. */
    double duration(double given, Time delay) {
        boolean inDays = given < (delay.inDays() ? day() : FEWEST_DELAYS * delay.value());
        return inDays ? given * day() : given;
    }

    /** Plain numbers are taken for days. */
    private double day() {
        double day = TimeColumn.lengthOfDay(now);
        return Double.isNaN(day) ? 1 : day;
    }

    /** The last join sets the clock, unless its date is still to come. */
    private static CampaignClock byLog(
            Settings settings, RunningLog log, Time lastNight, boolean inDays, Progress progress) {
        LocalDate date = settings.orNull(Options.DATE);
        double day = DoubleStream.concat(
                        log.rows().stream().mapToDouble(LogEntry::time), DoubleStream.of(lastNight.value()))
                .map(time -> TimeColumn.lengthOfDay(new Time(time, inDays)))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Double.NaN);
        double today = date == null || Double.isNaN(day) ? Double.POSITIVE_INFINITY : date.toEpochDay() * day;
        double tooLate = Double.isFinite(today) ? today + DAYS_ALLOWED * day : today;
        List<LogEntry> past =
                log.rows().stream().filter(row -> row.time() < tooLate).toList();
        if (past.size() < log.rows().size()) {
            progress.notice(Labels.count(log.rows().size() - past.size()) + " join(s) are more than a day after "
                    + date + ", and are held back; the last is at "
                    + last(log.rows(), inDays).written());
        }
        Time earliest = lastNight;
        if (lastNight.value() >= tooLate) {
            progress.notice("the previous plan's time, " + lastNight.written() + ", is more than a day after " + date
                    + ", so the campaign's clock is set back");
            earliest = new Time(today, inDays);
        }
        Time lastJoin = last(past, inDays);
        return new CampaignClock(
                lastJoin.isKnown() && !(earliest.value() > lastJoin.value()) ? lastJoin : earliest, past);
    }

    private static Time last(List<LogEntry> rows, boolean inDays) {
        return rows.isEmpty()
                ? Time.UNKNOWN
                : new Time(rows.stream().mapToDouble(LogEntry::time).max().orElseThrow(), inDays);
    }

    private static void requireOneClock(Time one, String oneIs, Time other, String otherIs) {
        // Plain numbers may grow into the range of seconds since 1970, but do not leap there.
        boolean alike = kind(one).equals(kind(other))
                || (one.inDays() == other.inDays()
                        && one.value() < LEAP * other.value()
                        && other.value() < LEAP * one.value());
        BadInputException.require(
                !one.isKnown() || !other.isKnown() || alike,
                oneIs + kind(one) + ", while " + otherIs + kind(other) + "; write all times alike");
    }

    private static String kind(Time time) {
        double day = TimeColumn.lengthOfDay(time);
        return time.inDays()
                ? " dates"
                : Double.isNaN(day)
                        ? " numbers"
                        : day == Time.SECONDS_PER_DAY ? " seconds since 1970" : " milliseconds since 1970";
    }
}
