package s3ca.campaign.books;

import static java.util.Comparator.comparingDouble;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the log says that one join has cost, from the rows that have not been taken back. Rows with one referrer and one amount are one
 * payment, and a pending amount gives way to the approved one.
 */
final class Payments {
    private static final Comparator<LogEntry> OLDEST_FIRST =
            comparingDouble(LogEntry::time).thenComparing(row -> !row.isPending());

    /** What is booked, if that stands, at the time of the last amount in it. */
    private final List<LogEntry> booked;

    private final List<LogEntry> tonight;
    private final int referrer;

    /** An amount, and the time of the last row that is part of it. Both are NaN if the log gives none. */
    record Paid(double amount, double until) {
        static final Paid UNKNOWN = new Paid(Double.NaN, Double.NaN);
    }

    /** Takes tonight's rows in the log's order, and the referrer whom a blank stands for. */
    Payments(@Nullable LogEntry booked, List<LogEntry> tonight, int referrer) {
        this.referrer = referrer;
        this.booked = standing(Stream.ofNullable(booked), tonight).toList();
        this.tonight = standing(tonight.stream(), tonight)
                .filter(row -> booked == null || booked.time() == row.time() || !booked.undoes(row))
                .filter(row -> this.booked.stream().noneMatch(old -> old.time() >= row.time() && approves(old, row)))
                .sorted(OLDEST_FIRST)
                .toList();
    }

    private Stream<LogEntry> standing(Stream<LogEntry> rows, List<LogEntry> all) {
        List<LogEntry> takebacks = all.stream().filter(LogEntry::takesBack).toList();
        return rows.filter(row -> !row.takesBack())
                .map(row -> row.join().isReferred() ? row : row.withReferrer(referrer))
                .filter(row -> takebacks.stream().noneMatch(takeback -> takeback.undoes(row)));
    }

    /** Whether it matters what repeated rows mean. An export that has rewritten the booked row has only corrected it. */
    boolean differ() {
        boolean rewritten = booked.stream()
                .anyMatch(old -> tonight.stream().anyMatch(row -> row.hasAmount() && row.time() == old.time()));
        double last = last().amount();
        return referrers() > 1
                || payments(rewritten ? tonight : all()).stream()
                        .anyMatch(row -> row.paid() != 0 && row.paid() != last);
    }

    Paid last() {
        return all().stream()
                .filter(row -> row.hasAmount() && row.referrer() == referrer)
                .sorted(comparingDouble(LogEntry::time))
                .reduce((earlier, later) -> later)
                .map(row -> new Paid(row.paid(), row.time()))
                .orElse(Paid.UNKNOWN);
    }

    /** Tonight's export may hold all rows or only the new ones. Each of several referrers without an amount costs the price. */
    Paid added(double price) {
        Set<Integer> priced = all().stream()
                .filter(LogEntry::hasAmount)
                .map(LogEntry::referrer)
                .collect(Collectors.toSet());
        List<LogEntry> old = booked.stream().filter(LogEntry::hasAmount).toList();
        boolean several = referrers() > 1;
        List<LogEntry> listed = payments((old.isEmpty() ? all() : tonight)
                .stream()
                        .map(row -> several && !priced.contains(row.referrer()) ? row.withPaid(price) : row)
                        .toList());
        List<LogEntry> continued = payments(Stream.concat(
                        old.stream(),
                        listed.stream()
                                .filter(row ->
                                        old.isEmpty() || row.time() > old.get(0).time()))
                .toList());
        return continued.isEmpty()
                ? Paid.UNKNOWN
                : new Paid(
                        Math.max(sum(listed), sum(continued)),
                        continued.stream().mapToDouble(LogEntry::time).max().orElseThrow());
    }

    private List<LogEntry> all() {
        return Stream.concat(booked.stream(), tonight.stream()).toList();
    }

    private long referrers() {
        return all().stream().mapToInt(LogEntry::referrer).distinct().count();
    }

    private static List<LogEntry> payments(List<LogEntry> rows) {
        Set<List<Number>> seen = new HashSet<>();
        return rows.stream()
                .filter(row -> row.hasAmount()
                        && !(row.isPending()
                                && rows.stream().anyMatch(later -> later.time() > row.time() && approves(later, row))))
                .filter(row -> seen.add(List.of(row.referrer(), row.paid())))
                .toList();
    }

    private static boolean approves(LogEntry approval, LogEntry row) {
        return row.isPending()
                && !approval.isPending()
                && approval.hasAmount()
                && approval.referrer() == row.referrer();
    }

    private static double sum(List<LogEntry> rows) {
        return rows.stream().mapToDouble(LogEntry::paid).sum();
    }
}
