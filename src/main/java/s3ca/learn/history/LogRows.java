package s3ca.learn.history;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import s3ca.input.Assumptions;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.IdSpelling;
import s3ca.input.Records;
import s3ca.input.UnknownIds;
import s3ca.input.time.TimeColumn;
import s3ca.learn.features.FeatureValue;
import s3ca.model.Prices;

/**
 * Some rows of a log as they were read. Users go by their place in {@code ids}, or by key once those are found.
 *
 * @param referrers {@link JoinLog#NOBODY} where there is none
 * @param cells of a feature; empty if the table was opened without one
 * @param incomplete how many rows had no id, and were dropped
 */
public record LogRows(
        IdList ids,
        int[] users,
        int[] referrers,
        int[] coupons,
        LogRows.Campaigns campaigns,
        TimeColumn times,
        List<FeatureValue> cells,
        long incomplete,
        Assumptions assumed)
        implements Serializable {
    private static final int CHUNK_ROWS = 1_000_000;

    /** The names of the campaigns among these rows, and each row's place among them. */
    public record Campaigns(List<String> names, int[] ofRows) implements Serializable {}

    public static LogRows read(Records rows) {
        return read(rows, row -> {});
    }

    /** Shows each row that is kept to a reader of further columns. */
    public static LogRows read(Records rows, Consumer<Records> further) {
        IdList.Builder ids = new IdList.Builder();
        IntArrayList users = new IntArrayList();
        IntArrayList referrers = new IntArrayList();
        IntArrayList coupons = new IntArrayList();
        IntArrayList campaigns = new IntArrayList();
        Map<String, Integer> names = new LinkedHashMap<>();
        TimeColumn times = new TimeColumn();
        FeatureValue.Reader cells = new FeatureValue.Reader();
        long incomplete = 0;
        do {
            int user = rows.idIfAny(Column.ID, ids);
            if (user == IdList.UNKNOWN) {
                incomplete++;
                continue;
            }
            users.add(user);
            times.read(rows);
            cells.read(rows);
            further.accept(rows);
            int referrer = rows.has(Column.REFERRER) ? rows.idIfAny(Column.REFERRER, ids) : IdList.UNKNOWN;
            referrers.add(referrer == IdList.UNKNOWN ? JoinLog.NOBODY : referrer);
            coupons.add(rows.isBlank(Column.COUPONS) ? Prices.UNLIMITED : rows.count(Column.COUPONS));
            campaigns.add(names.computeIfAbsent(
                            rows.isBlank(Column.CAMPAIGN) ? "" : rows.text(Column.CAMPAIGN), unseen -> names.size())
                    .intValue());
        } while (users.size() < CHUNK_ROWS && rows.next());
        return new LogRows(
                ids.build(),
                users.toIntArray(),
                referrers.toIntArray(),
                coupons.toIntArray(),
                new Campaigns(names.keySet().stream().map(IdSpelling::usual).toList(), campaigns.toIntArray()),
                times,
                cells.cells(),
                incomplete,
                rows.assumptions());
    }

    /**
     * Some rows with keys in place of ids. A user outside the graph is {@link IdList#UNKNOWN}, and a referrer {@link JoinLog#UNUSABLE}.
     *
     * @param users those outside the graph
     * @param referrers likewise
     */
    record Keyed(LogRows rows, UnknownIds users, UnknownIds referrers) implements Serializable {}

    Keyed keyed(IdList graph, IdList nobody) {
        int[] keys = graph.find(ids);
        int[] markers = nobody.find(ids);
        int[] referrerKeys = Arrays.stream(referrers)
                .map(user -> user == JoinLog.NOBODY
                        ? user
                        : keys[user] != IdList.UNKNOWN
                                ? keys[user]
                                : markers[user] == IdList.UNKNOWN ? JoinLog.UNUSABLE : JoinLog.NOBODY)
                .toArray();
        return new Keyed(
                new LogRows(
                        IdList.of(new long[0]),
                        Arrays.stream(users).map(user -> keys[user]).toArray(),
                        referrerKeys,
                        coupons,
                        campaigns,
                        times,
                        cells,
                        incomplete,
                        assumed),
                UnknownIds.of(ids, Arrays.stream(users).filter(user -> keys[user] == IdList.UNKNOWN)),
                UnknownIds.of(
                        ids,
                        IntStream.range(0, referrers.length)
                                .filter(row -> referrerKeys[row] == JoinLog.UNUSABLE)
                                .map(row -> referrers[row])));
    }

    /** What was assumed in reading all of a log. */
    public static Assumptions assumedIn(List<LogRows> parts) {
        return parts.stream().map(LogRows::assumed).reduce(Assumptions.NONE, Assumptions::plus);
    }
}
