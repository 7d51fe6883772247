package s3ca.run.settings;

import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.StatusWords;
import s3ca.campaign.books.Observation;
import s3ca.input.time.DateOrder;
import s3ca.input.time.TimeColumn;
import s3ca.learn.history.Nobody;
import s3ca.model.BadInputException;
import s3ca.model.Enums;
import s3ca.model.Progress;
import s3ca.model.Time;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Setting;

/** The settings that say what is known of a running campaign. Each is checked as it is set. */
public final class RunningSettings {
    private static final double USUAL_DELAY_DAYS = 3;

    public @Nullable TableSource joined;

    public @Nullable String asOf;

    public @Nullable DateOrder dateOrder;

    public @Nullable LocalDate date;

    public final StatusWords statuses = new StatusWords();
    public final Nobody nobody = new Nobody();
    private double delay = Double.NaN;

    public void joined(TableSource log) {
        joined = log;
    }

    public void asOf(String time) {
        TimeColumn.parse(Setting.AS_OF, time, DateOrder.DAY_FIRST, false);
        asOf = time;
    }

    public void delay(double mean) {
        BadInputException.require(mean > 0 && mean <= 1e30, Setting.DELAY + " must be a positive number");
        delay = mean;
    }

    public void dateOrder(String order) {
        dateOrder = Enums.parse(DateOrder.class, Setting.DATE_ORDER.toString(), order);
    }

    /** The date of the night that is planned. */
    public void date(LocalDate night) {
        date = night;
    }

    public void status(String kind, String word) {
        statuses.define(kind, word);
    }

    public void nobody(String referrer) {
        nobody.add(referrer);
    }

    public boolean hasDelay() {
        return !Double.isNaN(delay);
    }

    /** The mean delay of a referral on the clock of this moment: as it was set, or else the model's, or else the usual. */
    public double meanDelay(Time now, Time ofModel, Progress progress) {
        if (hasDelay()) {
            return delay;
        }
        if (ofModel.isKnown() && !ofModel.inDays()) {
            BadInputException.require(
                    !now.inDays(),
                    "the model's delay is in the unit of its own log, which had no dates; set " + Setting.DELAY
                            + " in days");
            return ofModel.value();
        }
        double days = ofModel.isKnown() ? ofModel.value() : USUAL_DELAY_DAYS;
        double day = TimeColumn.lengthOfDay(now);
        if (Double.isNaN(day) && now.isKnown()) {
            progress.notice("times are taken for days, and a referral to take " + Labels.amount(days)
                    + " on average; if not, set " + Setting.DELAY);
        }
        return Double.isNaN(day) ? days : days * day;
    }

    /** As the summary and a checkpoint record them. */
    public void describe(Map<Setting, Object> settings, Observation seen) {
        settings.put(Setting.JOINED, joined == null ? null : joined.name());
        settings.put(Setting.AS_OF, asOf);
        settings.put(Setting.DELAY, seen.meanDelay());
        // Left out unless they are set, so that older checkpoints still match.
        if (!nobody.named().isEmpty()) {
            settings.put(Setting.NOBODY, nobody.named());
        }
        if (!statuses.described().isEmpty()) {
            settings.put(Setting.STATUS, statuses.described());
        }
    }
}
