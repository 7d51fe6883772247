package s3ca.learn.history;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import s3ca.input.time.Times;
import s3ca.model.Time;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/** The rows of a log that fall within the history and within their campaigns, and when each campaign ran. */
final class WatchedRows {
    /** So large a share of the rows, at either end of the log, may have wrong times. */
    private static final double MOST_STRAYS = 0.05;

    /** How many times the span of the other rows such rows must lie before them. A late one only earns a notice. */
    private static final double EARLY_GAP = 5;

    private static final double LATE_GAP = 1;

    private final double[] times;
    private final boolean inDays;
    private final int[] campaigns;
    private final int campaignCount;
    private final Consumer<String> notices;
    private int[] rows;

    /** The rows that had no true time. They now have the time of their campaign's first join. */
    final BitSet undated = new BitSet();

    final Clock clock;
    final Schedule schedule;

    WatchedRows(String table, LogColumns columns, HistoryTimes given, Consumer<String> notices) {
        times = columns.times().values();
        inDays = columns.times().inDays();
        campaigns = columns.campaigns();
        campaignCount = columns.names().size();
        this.notices = notices;
        rows = IntStream.range(0, columns.own()).toArray();
        double end = given.end(columns.times(), table);
        keep(row -> times[row] <= end, "later than " + Options.AS_OF);
        findStrays(Double.isInfinite(end));
        // A row after its campaign's end still shows that the log went on.
        clock = Clock.of(new Times(keptTimes(), inDays), end, given.duration());
        double[] openings = firsts(row -> true);
        keep(
                row -> times[row] - openings[campaigns[row]] <= given.duration(),
                "more than " + Options.DURATION + " after their campaign's first join");
        double[] lengths = new double[campaignCount];
        for (int row : rows) {
            double opening = openings[campaigns[row]];
            lengths[campaigns[row]] = Double.isFinite(given.duration())
                    ? Math.min(given.duration(), clock.last() - opening)
                    : Math.max(lengths[campaigns[row]], times[row] - opening);
        }
        schedule = new Schedule(columns.names(), openings, lengths);
        int[] added = IntStream.range(columns.own(), times.length)
                .filter(row -> Double.isFinite(openings[campaigns[row]]))
                .toArray();
        for (int row : added) {
            times[row] = openings[campaigns[row]];
            undated.set(row);
        }
        rows = IntStream.concat(rows(), Arrays.stream(added)).toArray();
    }

    IntStream rows() {
        return Arrays.stream(rows);
    }

    /** For each campaign, the first time among some of its rows. */
    double[] firsts(IntPredicate wanted) {
        double[] firsts = new double[campaignCount];
        Arrays.fill(firsts, Double.POSITIVE_INFINITY);
        rows().filter(wanted).forEach(row -> firsts[campaigns[row]] = Math.min(firsts[campaigns[row]], times[row]));
        return firsts;
    }

    private void keep(IntPredicate wanted, String othersAre) {
        int before = rows.length;
        rows = rows().filter(wanted).toArray();
        if (rows.length < before) {
            notices.accept(Labels.count(before - rows.length) + " of " + Labels.count(before) + " row(s) are "
                    + othersAre + ", and are left out");
        }
    }

    private void findStrays(boolean endsWithLastRow) {
        double[] sorted = keptTimes();
        DoubleArrays.radixSort(sorted);
        int most = (int) (MOST_STRAYS * sorted.length);
        int last = sorted.length - 1;
        double span = sorted[last - most] - sorted[most];
        IntFunction<Double> gapBefore = at -> span > 0 ? (sorted[at] - sorted[at - 1]) / span : 0;
        IntStream.rangeClosed(1, most)
                .filter(at -> gapBefore.apply(at) > EARLY_GAP)
                .max()
                .ifPresent(at -> redateBefore(sorted[at], sorted[0]));
        IntStream.rangeClosed(last - most + 1, last)
                .filter(at -> endsWithLastRow && gapBefore.apply(at) > LATE_GAP)
                .findFirst()
                .ifPresent(
                        at -> notices.accept("the history is taken to end at " + written(sorted[last]) + ", but only "
                                + Labels.count(sorted.length - at) + " row(s) are later than " + written(sorted[at - 1])
                                + "; set " + Options.AS_OF + " to when the log was taken"));
    }

    /** A date such as 1970, or that of a customer's own sign-up, would count as a very long delay. An early campaign is left as it is. */
    private void redateBefore(double usual, double earliest) {
        int[] majority = new int[campaignCount];
        rows().forEach(row -> majority[campaigns[row]] += times[row] < usual ? -1 : 1);
        rows().filter(row -> times[row] < usual && majority[campaigns[row]] > 0).forEach(undated::set);
        double[] openings = firsts(row -> !undated.get(row));
        undated.stream().forEach(row -> times[row] = openings[campaigns[row]]);
        if (!undated.isEmpty()) {
            notices.accept(Labels.count(undated.cardinality()) + " row(s) are dated far before all others, from "
                    + written(earliest) + " on; their users count as having been there when their campaign began");
        }
    }

    private double[] keptTimes() {
        return rows().mapToDouble(row -> times[row]).toArray();
    }

    private String written(double time) {
        return new Time(time, inDays).shown();
    }
}
