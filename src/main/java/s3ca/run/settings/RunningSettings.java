package s3ca.run.settings;

import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.RunningLog;
import s3ca.campaign.StatusWords;
import s3ca.campaign.books.Observation;
import s3ca.input.time.TimeColumn;
import s3ca.learn.history.Nobody;
import s3ca.model.BadInputException;
import s3ca.model.Enums;
import s3ca.model.Time;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;
import s3ca.options.DateOrder;
import s3ca.options.Repeats;

/** The settings that say what is known of a running campaign. Each is checked as it is set. */
public final class RunningSettings {
    public static final double USUAL_DELAY_DAYS = 3;
    /** A longer delay is in the unit of a log of seconds or milliseconds, and a shorter one in days. */
    private static final double LONGEST_IN_DAYS = 1000;

    public @Nullable TableSource joined;

    public @Nullable String asOf;

    public @Nullable DateOrder dateOrder;

    /** That of the night that is planned. */
    public @Nullable LocalDate date;

    public @Nullable LocalDate until;
    public @Nullable Repeats repeats;
    RunningLog.@Nullable Paid paid;
    public final StatusWords statuses = new StatusWords();
    public final Nobody nobody = new Nobody();
    double delay = Double.NaN;

    RunningSettings() {}

    RunningSettings(RunningSettings other) {
        joined = other.joined;
        asOf = other.asOf;
        dateOrder = other.dateOrder;
        date = other.date;
        until = other.until;
        repeats = other.repeats;
        paid = other.paid;
        delay = other.delay;
        other.statuses.described().forEach(statuses::define);
        other.nobody.named().forEach(nobody::add);
    }

    public void joined(TableSource log) {
        joined = log;
    }

    public void asOf(String time) {
        TimeColumn.parse(Options.AS_OF, time, DateOrder.DAY_FIRST, false);
        asOf = time;
    }

    public void delay(double mean) {
        BadInputException.require(mean > 0 && mean <= 1e30, Options.DELAY + " must be a positive number");
        delay = mean;
    }

    public void dateOrder(String order) {
        dateOrder = Enums.parse(DateOrder.class, Options.DATE_ORDER.toString(), order);
    }

    public void status(String kind, String word) {
        statuses.define(kind, word);
    }

    public void nobody(String referrer) {
        nobody.add(referrer);
    }

    public void repeats(String meaning) {
        repeats = Enums.parse(Repeats.class, Options.REPEATS.toString(), meaning);
    }

    public void paid(String meaning) {
        paid = Enums.parse(RunningLog.Paid.class, Options.PAID.toString(), meaning);
    }

    public RunningLog.Meanings meanings() {
        return new RunningLog.Meanings(dateOrder, statuses, paid);
    }

    public boolean hasDelay() {
        return !Double.isNaN(delay);
    }

    /** The mean delay of a referral: as it was set, or else the model's, or else the usual. */
    public Time meanDelay(Time ofModel) {
        return hasDelay()
                ? new Time(delay, delay <= LONGEST_IN_DAYS)
                : ofModel.isKnown() ? ofModel : new Time(USUAL_DELAY_DAYS, true);
    }

    /** As the summary and a checkpoint record them. */
    public void describe(Map<Options, Object> settings, Observation seen) {
        settings.put(Options.JOINED, joined == null ? null : joined.name());
        settings.put(Options.AS_OF, asOf);
        settings.put(Options.DELAY, seen.meanDelay());
        // Left out unless they are set, so that older checkpoints still match.
        if (!nobody.named().isEmpty()) {
            settings.put(Options.NOBODY, nobody.named());
        }
        if (repeats != null) {
            settings.put(Options.REPEATS, Labels.of(repeats));
        }
        if (paid != null) {
            settings.put(Options.PAID, Labels.of(paid));
        }
        if (!statuses.described().isEmpty()) {
            settings.put(Options.STATUS, statuses.described());
        }
    }
}
