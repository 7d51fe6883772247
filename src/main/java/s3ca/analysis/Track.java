package s3ca.analysis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Labels;
import s3ca.model.Time;

/** A campaign's joins and pay-out night by night, each beside what the night before had forecast. */
public record Track(List<Track.Night> nights) {
    public static final Track EMPTY = new Track(List.of());

    /**
     * Where the campaign stood.
     *
     * @param joins seeds and referred users; those who came unprompted are no part of a forecast
     * @param forecast null if no earlier night had one for this time
     */
    public record Night(Time asOf, int joins, double paid, Outlook.@Nullable Band forecast) {
        public boolean isOutsideBand() {
            return forecast != null
                    && !(forecast.joins().holds(joins) && forecast.paid().holds(paid));
        }
    }

    /** With one more night, which replaces one of the same time. */
    public Track then(Night night) {
        boolean repeats =
                latest().filter(last -> last.asOf().equals(night.asOf())).isPresent();
        Night added = repeats
                ? new Night(
                        night.asOf(),
                        night.joins(),
                        night.paid(),
                        latest().orElseThrow().forecast())
                : night;
        return new Track(Stream.concat(nights.stream().limit(nights.size() - (repeats ? 1L : 0L)), Stream.of(added))
                .toList());
    }

    public Optional<Night> latest() {
        return nights.stream().reduce((earlier, later) -> later);
    }

    /** Says so if the latest night is outside its band. */
    public Optional<String> warning() {
        return latest().filter(Night::isOutsideBand).map(night -> {
            Outlook.Band band = requireNonNull(night.forecast());
            return "the campaign has left the band that the night before forecast: " + Labels.count(night.joins())
                    + " joins against "
                    + Labels.count((long) band.joins().low()) + " to "
                    + Labels.count((long) band.joins().high()) + ", and "
                    + Labels.amount(night.paid()) + " paid against "
                    + Labels.amount(band.paid().low()) + " to "
                    + Labels.amount(band.paid().high())
                    + "; the chances or the delay may be wrong, or the log or the launch incomplete";
        });
    }
}
