package s3ca.analysis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Time;
import s3ca.model.wording.Labels;

/** A campaign's joins and pay-out night by night, each beside what the night before had forecast. */
public record Track(List<Track.Night> nights) {
    public static final Track EMPTY = new Track(List.of());

    /**
     * Where the campaign stood.
     *
     * @param joins seeds and referred users; those who came unprompted are no part of a forecast
     * @param pending counts as paid against the forecast, which knows no wait for approval
     * @param forecast null if no earlier night had one for this time
     */
    public record Night(Time asOf, int joins, double paid, double pending, Outlook.@Nullable Band forecast) {
        public boolean isOutsideBand() {
            return forecast != null
                    && !(forecast.joins().holds(joins) && forecast.paid().holds(paid + pending));
        }
    }

    /**
     * With one more night, which replaces any that are not earlier. One of the same time keeps the forecast that was made for it. The
     * forecast moves with the books' corrections, which it could not know.
     */
    public Track then(Night night, List<Correction> corrections) {
        Outlook.Band band = latest().filter(last -> last.asOf().equals(night.asOf()))
                .orElse(night)
                .forecast();
        Night added = new Night(
                night.asOf(),
                night.joins(),
                night.paid(),
                night.pending(),
                band == null ? null : band.corrected(corrections));
        return new Track(Stream.concat(
                        nights.stream()
                                .filter(earlier ->
                                        earlier.asOf().value() < night.asOf().value()),
                        Stream.of(added))
                .toList());
    }

    public Optional<Night> latest() {
        return nights.stream().reduce((earlier, later) -> later);
    }

    /** Says so if the latest night is outside its band. */
    public Optional<String> warning() {
        return latest().filter(Night::isOutsideBand).map(night -> {
            Outlook.Band band = requireNonNull(night.forecast());
            return "the campaign is not going as the night before expected: it has " + Labels.count(night.joins())
                    + " joins where " + Labels.count((long) band.joins().low()) + " to "
                    + Labels.count((long) band.joins().high()) + " were expected, and "
                    + Labels.amount(night.paid() + night.pending())
                    + (night.pending() > 0 ? " paid or pending" : " paid") + " where "
                    + Labels.amount(band.paid().low()) + " to "
                    + Labels.amount(band.paid().high())
                    + " was expected; the chances or the delay may be wrong, joins may be missing from the log, or invitations may not have been sent";
        });
    }
}
