package s3ca.run.night;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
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
import s3ca.model.wording.Setting;
import s3ca.run.settings.RunningSettings;

/** What time it is tonight, and the rows of the log that are not later. */
record CampaignClock(Time now, List<LogEntry> past) {
    /** From the start of the night's date to the end of the next day, which allows for every time zone. */
    private static final int DAYS_ALLOWED = 2;

    /** How many mean delays a campaign may have run for. */
    private static final double MOST_DELAYS = 10_000;

    private static final double FEWEST_DELAYS = 0.001;

    static CampaignClock of(RunningSettings settings, RunningLog log, Time lastNight, Progress progress) {
        Time lastRow = last(log.rows(), log.inDays());
        requireOneClock(lastRow, "the log's times are", lastNight, "the previous plan's were");
        Time clock = lastRow.isKnown() ? lastRow : lastNight;
        if (settings.asOf == null) {
            return byLog(settings, log, lastNight, clock.inDays(), progress);
        }
        Time given =
                TimeColumn.parse(Setting.AS_OF, settings.asOf, settings.dateOrder, clock.isKnown() && !clock.inDays());
        requireOneClock(given, Setting.AS_OF + " is in", clock, "the campaign's times are");
        if (given.value() < lastNight.value()) {
            throw new BadInputException(
                    Setting.AS_OF + " is before the time of the previous plan, " + lastNight.written());
        }
        List<LogEntry> past =
                log.rows().stream().filter(row -> row.time() <= given.value()).toList();
        if (past.size() < log.rows().size()) {
            progress.notice(Labels.count(log.rows().size() - past.size()) + " join(s) are later than " + Setting.AS_OF
                    + ", and are left out");
        }
        return new CampaignClock(given, past);
    }

    /**
     * When a programme runs. It starts on its first night, or with its first join if that is earlier. A log of dates may be late, so the
     * night's own date then says how much time is left.
     */
    Period period(RunningSettings settings, Time knownStart, double duration) {
        boolean byDate = settings.date != null && settings.asOf == null && (!now.isKnown() || now.inDays());
        Time today = settings.date == null || !byDate || now.value() > settings.date.toEpochDay()
                ? now
                : new Time((double) settings.date.toEpochDay(), true);
        if (knownStart.isKnown() && (!today.isKnown() || knownStart.inDays() == today.inDays())) {
            return Period.of(knownStart, duration, today);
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
                        + Setting.DELAY + " in the log's unit");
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

    /** The rows of those who joined before a period ended. What the log says of them later still counts. */
    List<LogEntry> within(Period period, Progress progress) {
        Set<Integer> inTime = past.stream()
                .filter(row -> !period.endsBefore(row.time()))
                .map(LogEntry::user)
                .collect(Collectors.toSet());
        List<LogEntry> kept =
                past.stream().filter(row -> inTime.contains(row.user())).toList();
        if (kept.size() < past.size()) {
            progress.notice(Labels.count(past.size() - kept.size())
                    + " join(s) are later than the end of the programme, and are left out");
        }
        if (period.left() == 0) {
            progress.notice("the programme has ended, so nobody more is invited");
        }
        return kept;
    }

    /** The last join sets the clock, unless its date is still to come. */
    private static CampaignClock byLog(
            RunningSettings settings, RunningLog log, Time lastNight, boolean inDays, Progress progress) {
        LocalDate date = settings.date;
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
        Function<Time, String> kind = time -> time.inDays() ? " dates" : " numbers";
        BadInputException.require(
                !one.isKnown() || !other.isKnown() || one.inDays() == other.inDays(),
                oneIs + kind.apply(one) + ", while " + otherIs + kind.apply(other) + "; write all times alike");
    }
}
