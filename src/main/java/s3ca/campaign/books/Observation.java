package s3ca.campaign.books;

import java.util.List;
import java.util.Set;
import s3ca.model.Time;

/**
 * What tonight's log says of a campaign, by key.
 *
 * @param rows in any order, and none after {@code asOf}
 * @param nobody the referrers that stand for nobody, unless they are users
 * @param meanDelay of a referral, on the log's clock
 */
public record Observation(
        List<LogEntry> rows, boolean namesReferrers, Set<Integer> nobody, Time asOf, double meanDelay, Period period) {
    public Observation withoutRows() {
        return new Observation(List.of(), namesReferrers, nobody, asOf, meanDelay, period);
    }

    /** When something began that was launched at a time which may be unknown. A programme's start, or else the campaign's first join, then stands for it. */
    public double since(Time launch) {
        Time known = launch.isKnown() ? launch : period.start();
        return known.isKnown()
                ? Math.min(known.value(), asOf.value())
                : rows.stream().mapToDouble(LogEntry::time).min().orElse(asOf.value());
    }
}
