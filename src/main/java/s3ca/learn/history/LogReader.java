package s3ca.learn.history;

import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.graph.CleanGraph;
import s3ca.input.BadRows;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.Table;
import s3ca.input.UnknownIds;
import s3ca.input.time.TimeColumn;
import s3ca.learn.features.FeatureValue;
import s3ca.model.BadInputException;
import s3ca.model.Prices;
import s3ca.model.wording.Labels;
import s3ca.options.DateOrder;
import s3ca.options.Options;
import s3ca.spark.EdgeBatch;

/** Turns a log's table into a {@link JoinLog}. Executors read the rows and find the users; the driver puts them in order. */
final class LogReader {
    /**
     * A log, and the ties that its referrals ran along.
     *
     * @param referralTies each as an {@link EdgeBatch#edge}, rising and without repeats
     * @param referrers the user whom each join names, even if they have no join of their own
     * @param outside how many rows were of users outside the graph
     * @param cells each join's value of a feature, if the table was opened with one
     */
    record ReadLog(JoinLog log, long[] referralTies, int[] referrers, long outside, List<FeatureValue> cells) {}

    private final Table table;
    private final CleanGraph graph;
    private final Consumer<String> notices;
    private final List<LogRows> parts;
    private final LogColumns columns;
    private final UnknownIds unknownUsers;
    private final UnknownIds unknownReferrers;
    private final int[] users;
    private final int[] referrers;
    private final double[] times;

    private LogReader(
            Table table,
            CleanGraph graph,
            Outreach outreach,
            IdList nobody,
            @Nullable DateOrder order,
            Consumer<String> hearer) {
        this.table = table;
        this.graph = graph;
        notices = notice -> hearer.accept(table.facts().name() + ": " + notice);
        List<LogRows.Keyed> keyed = BadRows.<LogRows, List<LogRows.Keyed>>counted(
                table,
                LogRows::read,
                read -> read.map(graph.ids(), (rows, ids) -> rows.keyed(ids, nobody))
                        .collect(part -> part));
        parts = keyed.stream().map(LogRows.Keyed::rows).toList();
        unknownUsers = keyed.stream().map(LogRows.Keyed::users).reduce(UnknownIds.NONE, UnknownIds::plus);
        unknownReferrers = keyed.stream().map(LogRows.Keyed::referrers).reduce(UnknownIds.NONE, UnknownIds::plus);
        columns = LogColumns.of(
                parts, TimeColumn.resolve(parts.stream().map(LogRows::times).toList(), table, order, hearer), outreach);
        users = columns.users();
        referrers = columns.referrers();
        times = columns.times().values();
    }

    static ReadLog read(
            Table table,
            CleanGraph graph,
            Outreach outreach,
            IdList nobody,
            HistoryTimes given,
            Consumer<String> notices) {
        LogReader reader = new LogReader(table, graph, outreach, nobody, given.order(), notices);
        ReadLog result = reader.read(given);
        reader.count(
                outreach.markJoins(result.log),
                "accepted invitation(s) of " + Options.OUTREACH
                        + " belong to none of its campaigns or joins, and count only towards the acceptance; are the campaigns named alike in both?");
        return result;
    }

    private ReadLog read(HistoryTimes given) {
        long incomplete = parts.stream().mapToLong(LogRows::incomplete).sum();
        BadInputException.require(
                users.length > 0, table.facts().name() + ": has no rows" + (incomplete > 0 ? " with an id" : ""));
        WatchedRows watched = new WatchedRows(table.facts().name(), columns, given, notices);
        watched.undated.stream().forEach(row -> referrers[row] = JoinLog.NOBODY);
        int[] inGraph =
                watched.rows().filter(row -> users[row] != IdList.UNKNOWN).toArray();
        long outside =
                Arrays.stream(users).filter(user -> user == IdList.UNKNOWN).count();
        String outsiders = unknownUsers.describe(graph.ids());
        BadInputException.require(
                inGraph.length > 0,
                table.facts().name() + ": none of its users is in the graph; are the ids of one kind? It has "
                        + Labels.count(outside) + " row(s)" + outsiders);
        LogRows.assumedIn(parts).notices().forEach(notices);
        count(incomplete, "row(s) are dropped, in which the id is missing: empty, null, NA or the like");
        count(
                outside,
                "of " + Labels.count(columns.own()) + " row(s) are of users outside the graph, and are left out"
                        + outsiders);
        count(
                Arrays.stream(inGraph).filter(row -> row >= columns.own()).count(),
                "user(s) accepted an invitation and have no row in that campaign; they count as having joined when it began");
        noteNames();
        double[] firsts = watched.firsts(row -> users[row] != IdList.UNKNOWN);
        int[] order = IntStream.range(0, firsts.length)
                .filter(name -> Double.isFinite(firsts[name]))
                .toArray();
        IntArrays.stableSort(order, (a, b) -> Double.compare(firsts[a], firsts[b]));
        int[] numbers = new int[firsts.length];
        IntStream.range(0, order.length).forEach(number -> numbers[order[number]] = number);
        int[] campaigns =
                Arrays.stream(columns.campaigns()).map(name -> numbers[name]).toArray();
        int[] coupons = columns.coupons();
        int[] rows = firstJoins(inGraph, campaigns, coupons);
        count(inGraph.length - rows.length, "repeated join(s) are dropped; a user's first in a campaign is kept");

        int[] starts = new int[graph.facts().users() + 1];
        Arrays.stream(rows).forEach(row -> starts[users[row] + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        boolean named = table.facts().binding().has(Column.REFERRER)
                || Arrays.stream(referrers).anyMatch(user -> user != JoinLog.NOBODY);
        boolean limited =
                Arrays.stream(coupons).anyMatch(held -> held != Prices.UNLIMITED && held != LogColumns.NOT_STATED);
        JoinLog log = new JoinLog(
                starts,
                Arrays.stream(rows).map(row -> campaigns[row]).toArray(),
                Arrays.stream(rows).mapToDouble(row -> times[row]).toArray(),
                new int[named ? rows.length : 0],
                limited ? Arrays.stream(rows).map(row -> coupons[row]).toArray() : new int[0],
                new BitSet(),
                new int[0],
                watched.schedule.select(order),
                watched.clock);
        IntStream.range(0, rows.length)
                .filter(join -> watched.undated.get(rows[join]))
                .forEach(log.invited()::set);
        if (limited) {
            int[] usual = log.usualCoupons();
            Arrays.setAll(
                    log.coupons(),
                    join -> log.coupons()[join] < 0 ? usual[log.campaigns()[join]] : log.coupons()[join]);
        }
        if (inGraph.length > rows.length) {
            table.refuseSnapshots(copies(log, inGraph, campaigns), rows.length);
        }
        Referrers links = new Referrers(table, graph, columns, rows, notices);
        if (named) {
            links.link(log, unknownReferrers);
        }
        BadInputException.require(
                named || watched.rows().anyMatch(row -> times[row] > log.clock().first()),
                table.facts().name()
                        + ": has no usable exposure: all joins have one time, and no referrer says who was first");
        return new ReadLog(
                log,
                links.ties(),
                Arrays.stream(rows).map(row -> referrers[row]).toArray(),
                outside,
                cells(log, rows));
    }

    /** A blank takes the value that most of its campaign has. */
    private List<FeatureValue> cells(JoinLog log, int[] rows) {
        List<FeatureValue> all =
                parts.stream().flatMap(part -> part.cells().stream()).toList();
        if (all.isEmpty()) {
            return all;
        }
        IntFunction<@Nullable FeatureValue> own =
                join -> rows[join] < all.size() && !all.get(rows[join]).isBlank() ? all.get(rows[join]) : null;
        List<Optional<FeatureValue>> usual = log.commonest(own);
        return IntStream.range(0, rows.length)
                .mapToObj(join -> requireNonNullElse(
                        own.apply(join), usual.get(log.campaigns()[join]).orElse(FeatureValue.BLANK)))
                .toList();
    }

    /** Names that look alike stay apart, as a campaign's id may well differ by case alone. */
    private void noteNames() {
        List<String> names = columns.names();
        if (names.size() > 1 && names.get(0).isEmpty()) {
            count(
                    Arrays.stream(columns.campaigns()).filter(name -> name == 0).count(),
                    "row(s) name no campaign, and count as one of their own");
        }
        Map<String, String> seen = new HashMap<>();
        for (String name : names) {
            String plain = Normalizer.normalize(name, Normalizer.Form.NFKC)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[\\s_]|\\.$", "");
            String other = seen.putIfAbsent(plain, name);
            if (other != null) {
                notices.accept("campaigns with names as alike as " + Labels.quoted(other) + " and "
                        + Labels.quoted(name) + " count as different ones; spell each in one way");
                return;
            }
        }
    }

    /** The first row of each user and campaign, whatever the order of the rows. */
    private int[] firstJoins(int[] inGraph, int[] campaigns, int[] coupons) {
        long[] keys = Arrays.stream(inGraph)
                .mapToLong(row -> LogColumns.pair(users[row], campaigns[row]))
                .toArray();
        long[] rows = Arrays.stream(inGraph).asLongStream().toArray();
        LongArrays.radixSort(keys, rows);
        IntComparator earliest = (a, b) -> times[a] != times[b]
                ? Double.compare(times[a], times[b])
                : referrers[a] != referrers[b]
                        ? Integer.compare(referrers[b], referrers[a])
                        : Integer.compare(coupons[b], coupons[a]);
        IntArrayList firsts = new IntArrayList();
        for (int at = 0; at < keys.length; at++) {
            if (at == 0 || keys[at] != keys[at - 1]) {
                firsts.add((int) rows[at]);
            } else if (earliest.compare((int) rows[at], firsts.topInt()) < 0) {
                firsts.set(firsts.size() - 1, (int) rows[at]);
            }
        }
        return firsts.toIntArray();
    }

    /** The rows that give a join again with its own time. A later one may be a user's second purchase. */
    private long copies(JoinLog log, int[] inGraph, int[] campaigns) {
        return Arrays.stream(inGraph)
                        .filter(row -> log.times()[log.find(users[row], campaigns[row])] == times[row])
                        .count()
                - log.size();
    }

    private void count(long count, String what) {
        if (count > 0) {
            notices.accept(Labels.count(count) + " " + what);
        }
    }
}
