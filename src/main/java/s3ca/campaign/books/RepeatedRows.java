package s3ca.campaign.books;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsFirst;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Join;
import s3ca.options.Repeats;

/**
 * Makes one row of all that is known of a user: what is booked, and tonight's rows. A log may have a row for each
 * join, for each attempt at one, or for each change of its status.
 *
 * <p>The rows that name one referrer tell the story of one referral, in order of time. So a second friend's referral that was
 * rejected does not take back the first.
 */
final class RepeatedRows {
    private static final Comparator<LogEntry> OLDEST_FIRST =
            comparingDouble(LogEntry::time).thenComparing(LogEntry::status, nullsFirst(naturalOrder()));

    private RepeatedRows() {}

    /** The join and its status; {@link Payments} has its amount. There must be at least one row. */
    static LogEntry merge(@Nullable LogEntry booked, List<LogEntry> tonight, @Nullable Repeats repeats) {
        // The sort is stable, so of two rows with one time, tonight's is the newer.
        List<LogEntry> rows = Stream.concat(
                        Stream.ofNullable(booked), tonight.stream().sorted(OLDEST_FIRST))
                .sorted(comparingDouble(LogEntry::time))
                .toList();
        int bookedReferrer = booked == null ? Join.NOBODY : booked.referrer();
        List<Integer> named = Stream.concat(Stream.ofNullable(booked), tonight.stream())
                .sorted(comparingDouble(LogEntry::time))
                .map(LogEntry::referrer)
                .toList();
        return rows.stream()
                .map(LogEntry::referrer)
                .distinct()
                .flatMap(referrer -> rowsAbout(referrer, rows).reduce(RepeatedRows::then).stream())
                .min(comparing(LogEntry::takesBack)
                        .thenComparingDouble(row -> row.takesBack() ? -row.time() : 0)
                        .thenComparing(row -> !row.join().isReferred())
                        .thenComparingInt(row -> repeats == Repeats.LAST ? -named.lastIndexOf(row.referrer()) : 0)
                        .thenComparing(row -> row.referrer() != bookedReferrer)
                        .thenComparingDouble(LogEntry::time)
                        .thenComparingInt(LogEntry::referrer))
                .orElseThrow();
    }

    /** A blank referrer may have been erased, so such a row is about any referral that had begun by then. */
    private static Stream<LogEntry> rowsAbout(int referrer, List<LogEntry> rows) {
        double begun = rows.stream()
                .filter(row -> referrer == Join.NOBODY ? row.join().isReferred() : row.referrer() == referrer)
                .mapToDouble(LogEntry::time)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        if (referrer == Join.NOBODY) {
            return rows.stream().filter(row -> !row.join().isReferred() && (row.time() < begun || row.takesBack()));
        }
        return rows.stream()
                .filter(row -> row.referrer() == referrer || (!row.join().isReferred() && row.time() >= begun))
                .map(row -> row.time() == begun ? row.withReferrer(referrer) : row);
    }

    private static LogEntry then(LogEntry old, LogEntry row) {
        boolean sameTime = row.time() == old.time();

        if (row.takesBack()) {
            return row.join().isReferred() ? row : row.withReferrer(old.referrer());
        }
        if (old.takesBack()) {
            // A later row is a new join. A repeat of the old one changes nothing, unless it is a new decision.
            return !sameTime ? row : row.status() == Status.APPROVED ? row.withReferrer(old.referrer()) : old;
        }
        return row.status() == null || old.status() == Status.APPROVED
                ? old
                : new LogEntry(old.join(), row.status(), old.paid(), old.coupons());
    }
}
