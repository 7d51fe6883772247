package s3ca.campaign.books;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import s3ca.model.Join;

/** Leaves out the joins that came after a programme's end. What the log says later of an earlier join still counts. */
final class LateRows {
    private LateRows() {}

    /** The other rows, in their order. */
    static List<LogEntry> without(List<LogEntry> rows, Ledger last, Period period) {
        if (rows.stream().noneMatch(row -> period.endsBefore(row.time()))) {
            return rows;
        }
        List<LogEntry> inTime =
                rows.stream().filter(row -> !period.endsBefore(row.time())).toList();
        Stream<LogEntry> booked = last.accounts().stream()
                .flatMap(account -> Stream.ofNullable(account.booking()))
                .map(booking -> new LogEntry(booking.join(), booking.status(), Double.NaN, 0));
        // Whoever has referred had joined by then.
        Stream<LogEntry> referrers =
                inTime.stream()
                        .collect(Collectors.toMap(LogEntry::referrer, LogEntry::time, Math::min))
                        .entrySet()
                        .stream()
                        .map(first -> LogEntry.of(new Join(first.getKey(), first.getValue(), Join.NOBODY)));
        Map<Integer, List<LogEntry>> known = Stream.of(inTime.stream(), booked, referrers)
                .flatMap(some -> some)
                .collect(Collectors.groupingBy(LogEntry::user));
        return rows.stream()
                .filter(row ->
                        !period.endsBefore(row.time()) || isAboutAJoin(row, known.getOrDefault(row.user(), List.of())))
                .toList();
    }

    /** A row may leave the referrer out, or add one to a join that stands. With another referrer it is another join. */
    private static boolean isAboutAJoin(LogEntry row, List<LogEntry> known) {
        return known.stream()
                .filter(join ->
                        known.stream().noneMatch(other -> other.status() == Status.DECLINED && other.undoes(join)))
                .anyMatch(join -> !row.join().isReferred()
                        || row.referrer() == join.referrer()
                        || (!join.join().isReferred() && known.stream().noneMatch(other -> other.undoes(join))));
    }
}
