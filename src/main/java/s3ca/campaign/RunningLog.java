package s3ca.campaign;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.books.LogEntry;
import s3ca.campaign.books.Status;
import s3ca.input.BadRows;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.DriverMemory;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.input.time.TimeColumn;
import s3ca.input.time.Times;
import s3ca.learn.history.JoinLog;
import s3ca.learn.history.LogRows;
import s3ca.learn.history.Nobody;
import s3ca.model.BadInputException;
import s3ca.model.Join;
import s3ca.model.Prices;
import s3ca.model.wording.Labels;
import s3ca.options.DateOrder;
import s3ca.options.Options;
import s3ca.options.PaidColumn;

/** Every row of one campaign's log so far, by key. */
public record RunningLog(List<LogEntry> rows, boolean namesReferrers, boolean inDays) {
    public static final RunningLog EMPTY = new RunningLog(List.of(), true, false);

    /** Fewer users than this may all be newcomers. */
    private static final int FEW = 3;

    // What a night needs of the driver, from the largest logs that fit into 1 GB.
    private static final int BYTES_PER_ROW = 195;
    private static final long BYTES_PER_USER = 650;

    private static final Pattern CODES = Pattern.compile("(?i)(ref|invit|share).*code|^code$");

    /**
     * What the user has said of the log.
     *
     * @param paid null if they have not said
     */
    public record Meanings(
            @Nullable DateOrder order,
            StatusWords statuses,
            @Nullable PaidColumn paid) {}

    /**
     * Some rows with the columns that only a running campaign reads.
     *
     * @param statuses empty where there is none
     * @param paid NaN where there is none
     */
    private record Part(LogRows joins, String[] statuses, double[] paid) implements Serializable {
        static Part read(Records rows) {
            Map<String, String> words = new HashMap<>();
            List<String> statuses = new ArrayList<>();
            DoubleArrayList paid = new DoubleArrayList();
            LogRows joins = LogRows.read(rows, row -> {
                statuses.add(
                        row.isBlank(Column.STATUS) ? "" : words.computeIfAbsent(row.text(Column.STATUS), word -> word));
                paid.add(row.isBlank(Column.PAID) ? Double.NaN : row.price(Column.PAID));
            });
            return new Part(joins, statuses.toArray(String[]::new), paid.toDoubleArray());
        }

        LogEntry entry(int row, int[] keys, double time, Meanings meanings) {
            int referrer = joins.referrers()[row];
            Status status = statuses[row].isEmpty() ? null : meanings.statuses().meaning(statuses[row]);
            boolean yesOrNo = meanings.paid() == PaidColumn.YES_NO;
            if (yesOrNo && !Double.isNaN(paid[row]) && (status == null || !status.takesBack())) {
                status = paid[row] == 0 ? Status.PENDING : Status.APPROVED;
            }
            return new LogEntry(
                    new Join(keys[joins.users()[row]], time, referrer == JoinLog.NOBODY ? Join.NOBODY : keys[referrer]),
                    status,
                    // Nothing has been paid yet for a pending join, which says nothing of its price.
                    yesOrNo || (status == Status.PENDING && paid[row] == 0) ? Double.NaN : paid[row],
                    joins.coupons()[row] == Prices.UNLIMITED ? 0 : joins.coupons()[row]);
        }
    }

    public static RunningLog read(Table table, UserKeys keys, Meanings meanings, Consumer<String> notices) {
        String name = table.facts().name();
        Consumer<String> named = notice -> notices.accept(name + ": " + notice);
        DriverMemory memory = DriverMemory.of(table);
        memory.requireRoom(BYTES_PER_ROW, 0);
        List<Part> parts = BadRows.counted(table, Part::read, read -> read.collect(part -> part));
        List<LogRows> joins = parts.stream().map(Part::joins).toList();
        requireOneCampaign(name, joins);
        Times times = TimeColumn.resolve(joins.stream().map(LogRows::times).toList(), table, meanings.order(), notices);
        requireKnownWords(name, parts, meanings.statuses());
        List<LogEntry> rows = new ArrayList<>();
        for (Part part : parts) {
            int[] keyed = keys.keysOf(part.joins().ids());
            for (int row = 0; row < part.paid().length; row++) {
                rows.add(part.entry(row, keyed, times.values()[rows.size()], meanings));
            }
        }
        Set<Integer> users = rows.stream().map(LogEntry::user).collect(Collectors.toSet());
        memory.requireRoom(BYTES_PER_ROW, BYTES_PER_USER * users.size());
        if (users.size() >= FEW && users.stream().allMatch(keys::isOutside)) {
            throw new BadInputException(name + ": none of its users is in the graph; are the ids of one kind? It has "
                    + Labels.count(users.size()) + " users"
                    + keys.describe(users.stream().mapToInt(user -> user)));
        }
        long incomplete = joins.stream().mapToLong(LogRows::incomplete).sum();
        BadInputException.require(incomplete == 0 || !rows.isEmpty(), name + ": has no rows with an id");
        LogRows.assumedIn(joins).notices().forEach(named);
        if (incomplete > 0) {
            named.accept(Labels.count(incomplete) + " row(s) are dropped, in which the id is missing");
        }
        if (users.size() < rows.size()) {
            named.accept(
                    Labels.count(rows.size() - users.size()) + " repeated row(s) are merged, since a user joins once");
        }
        requireClearAmounts(name, parts, rows, meanings.paid());
        return new RunningLog(
                rows,
                table.facts().binding().has(Column.REFERRER)
                        || rows.stream().anyMatch(row -> row.join().isReferred()),
                times.inDays());
    }

    /** Refuses a log whose referrers seem to be the codes in another of its columns. Other unknown referrers only earn a notice. */
    public void refuseCodes(Table.Facts table, UserKeys keys, Set<Integer> nobody) {
        Set<Integer> joiners = rows.stream().map(LogEntry::user).collect(Collectors.toSet());
        int[] named = rows.stream()
                .filter(row -> row.join().isReferred())
                .mapToInt(LogEntry::referrer)
                .filter(referrer -> !(nobody.contains(referrer) && keys.isOutside(referrer)))
                .toArray();
        Binding columns = table.binding();
        if (named.length > 0
                && columns.unused().mapToObj(columns.headers()::get).anyMatch(CODES.asPredicate())
                && Arrays.stream(named).allMatch(referrer -> keys.isOutside(referrer) && !joiners.contains(referrer))) {
            throw new BadInputException(table.name() + ": no referrer is a user; " + Labels.count(named.length)
                    + " row(s) name others" + keys.describe(Arrays.stream(named)) + "; " + Nobody.advice());
        }
    }

    private static void requireOneCampaign(String name, List<LogRows> parts) {
        List<String> campaigns = parts.stream()
                .flatMap(part -> part.campaigns().names().stream())
                .filter(named -> !named.isEmpty())
                .distinct()
                .sorted()
                .toList();
        if (campaigns.size() > 1) {
            throw new BadInputException(name + ": holds " + Labels.count(campaigns.size()) + " campaigns, such as "
                    + Labels.quoted(campaigns.get(0)) + " and " + Labels.quoted(campaigns.get(1)) + "; "
                    + Options.JOINED + " takes the joins of the running one only");
        }
    }

    private static void requireKnownWords(String name, List<Part> parts, StatusWords words) {
        Tally<String> unknown = Tally.of(parts.stream()
                .flatMap(part -> Arrays.stream(part.statuses()))
                .filter(word -> !word.isEmpty() && words.meaning(word) == null));
        BadInputException.require(
                unknown.total() == 0,
                name + ": " + Labels.count(unknown.total()) + " row(s) have an unknown status: "
                        + unknown.commonest(word -> word) + "; say what each word means with "
                        + Options.STATUS.to("void=WORD") + ", or with approved, pending or declined in place of void");
    }

    /** Zeros alone are plain amounts as long as they only mark those who came unasked. */
    private static void requireClearAmounts(
            String name, List<Part> parts, List<LogEntry> rows, @Nullable PaidColumn meaning) {
        boolean onlyFlags = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.paid()))
                .allMatch(paid -> Double.isNaN(paid) || paid == 0 || paid == 1);
        BadInputException.require(
                onlyFlags || meaning != PaidColumn.YES_NO,
                name + ": its column paid has other values than 0 and 1; if they are money, set "
                        + Options.PAID.to(Labels.of(PaidColumn.AMOUNTS)));
        BadInputException.require(
                !onlyFlags
                        || meaning != null
                        || rows.stream()
                                .noneMatch(row -> row.paid() == 1
                                        || (row.paid() == 0 && row.join().isReferred() && !row.takesBack())),
                name + ": its column paid has only 0 and 1; set " + Options.PAID.to(Labels.of(PaidColumn.YES_NO))
                        + " if it says whether a reward has been paid, or "
                        + Options.PAID.to(Labels.of(PaidColumn.AMOUNTS))
                        + " if it is money");
    }
}
