package s3ca.run;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.Observation;
import s3ca.input.time.DateOrder;
import s3ca.input.time.TimeColumn;
import s3ca.model.BadInputException;
import s3ca.model.Labels;
import s3ca.model.Progress;
import s3ca.model.Setting;
import s3ca.model.Time;

/** The settings that say what is known of a running campaign. Each is checked as it is set. */
public final class RunningSettings {
    private static final double USUAL_DELAY_DAYS = 3;

    @Nullable
    TableSource joined;

    @Nullable
    String asOf;

    @Nullable
    DateOrder dateOrder;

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
        dateOrder = Labels.parse(DateOrder.class, Setting.DATE_ORDER.toString(), order);
    }

    /** The mean delay of a referral on the clock of this moment: as it was set, or else the model's, or else the usual. */
    double meanDelay(Time now, Time ofModel, Progress progress) {
        if (!Double.isNaN(delay)) {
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
    void describe(Map<Setting, Object> settings, Observation seen) {
        settings.put(Setting.JOINED, joined == null ? null : joined.name());
        settings.put(Setting.AS_OF, asOf);
        settings.put(Setting.DELAY, seen.meanDelay());
    }
}
