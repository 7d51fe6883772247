package s3ca.campaign.books;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import s3ca.model.Time;
import s3ca.options.Repeats;

/**
 * What tonight's log says of a campaign, by key.
 *
 * @param rows in the log's order, and none after {@code asOf}
 * @param nobody the referrers that stand for nobody, unless they are users
 * @param meanDelay of a referral, on the log's clock
 * @param answerDelay that of the answer to an invitation; NaN if the log is to show it
 * @param repeats null if the user has not said
 */
public record Observation(
        List<LogEntry> rows,
        boolean namesReferrers,
        Set<Integer> nobody,
        Time asOf,
        double meanDelay,
        Period period,
        double answerDelay,
        @Nullable Repeats repeats,
        BookRules rules) {

    public Observation with(List<LogEntry> others) {
        return new Observation(others, namesReferrers, nobody, asOf, meanDelay, period, answerDelay, repeats, rules);
    }

    /** When tonight's invitations are sent, or NaN. A programme knows the date even if its log is late. */
    public double launchTime() {
        return period.start().isKnown() ? period.start().value() + period.elapsed() : asOf.value();
    }

    /** When something began that was launched at a time which may be unknown. A programme's start, or else the campaign's first join, then stands for it. */
    public double since(Time launch) {
        Time known = launch.isKnown() ? launch : period.start();
        return known.isKnown()
                ? Math.min(known.value(), asOf.value())
                : rows.stream().mapToDouble(LogEntry::time).min().orElse(asOf.value());
    }
}
