package s3ca.run.night;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.campaign.books.LogEntry;
import s3ca.learn.ModelTimes;
import s3ca.model.Join;
import s3ca.model.Time;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.run.load.PlanSettings;

class CampaignClockTest {
    /** A model's mean delay, whether its log had dates, and that log's end; then the first and the last time of tonight's log. */
    @ParameterizedTest
    @CsvSource({
        "259200, false, 1.76e9, 1.77e9, 1.771e9, true",
        "259200, false, 1.76e9, 0, 12, false",
        "259200, false, 1.76e9, 1.77e12, 1.771e12, false",
        "3, false, 400, 1.77e9, 1.77e9, false",
        "3, false, 400, 0, 12, true",
        "3, false, 400, 0, 0, true",
        "3, false, 400, 0, 1000000, false",
        "3, true, NaN, 1.77e9, 1.771e9, true",
        "3, true, NaN, 0, 1000000, false",
        "3, false, NaN, 1.77e9, 1.77e9, false",
        "259200, false, NaN, 0, 12, false",
        "3600, false, NaN, 1.77e9, 1.78e9, true"
    })
    void aLogMustBeInTheModelsUnitOfTime(
            double delay, boolean inDays, double end, double first, double last, boolean alike) {
        CampaignClock clock = new CampaignClock(
                new Time(last, false), List.of(new LogEntry(new Join(0, first, Join.NOBODY), null, Double.NaN, 0)));
        Throwable refusal = catchThrowable(
                () -> clock.requireUnitOf(new ModelTimes(new Time(delay, inDays), new Time(end, false))));
        assertThat(refusal == null ? "" : refusal.getMessage())
                .matches(alike ? "" : ".*another unit than the model's.*");
    }

    /** The time of a join, a delay and a duration as they are given; then both on the log's clock. */
    @ParameterizedTest
    @CsvSource({
        "1.8e9, 3, 30, 259200, 2592000",
        "1.8e12, 3, 30, 259200000, 2592000000",
        "1.8e9, 259200, 2592000, 259200, 2592000",
        "1.8e9, 3, 2592000, 259200, 2592000",
        "1.8e9, 259200, 30, 259200, 2592000",
        "1.8e9, 3600, 7200, 3600, 7200",
        "1.8e9, 3, 9999, 259200, 863913600",
        "12, 3, 30, 3, 30"
    })
    void theDurationIsConvertedWithTheDelay(
            double now, double delay, double duration, double delayOnClock, double durationOnClock) {
        CampaignClock clock = new CampaignClock(new Time(now, false), List.of());
        PlanSettings settings = new PlanSettings(new Settings().set(Options.DELAY, delay));
        Time given = settings.meanDelay(Time.UNKNOWN);

        assertThat(clock.unitOf(given) * delay).isEqualTo(delayOnClock);
        assertThat(clock.duration(duration, given)).isEqualTo(durationOnClock);
    }
}
