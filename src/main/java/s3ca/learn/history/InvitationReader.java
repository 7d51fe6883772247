package s3ca.learn.history;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.graph.CleanGraph;
import s3ca.input.Assumptions;
import s3ca.input.BadRows;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.input.UnknownIds;
import s3ca.input.time.TimeColumn;
import s3ca.input.time.Times;
import s3ca.learn.features.FeatureValue;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.spark.EdgeBatch;

/** Turns a table of invitations into {@link Invitations}. */
final class InvitationReader {
    private static final int CHUNK_ROWS = 1_000_000;

    /**
     * The invitations, and the time that they cover if they have times of use.
     *
     * @param cells each one's value of a feature, if the table was opened with one
     */
    record ReadInvitations(
            Invitations invitations, @Nullable Clock clock, List<FeatureValue> cells) {}

    /** Some rows, with the two ends of each side by side. Once they have keys, {@code ids} are the first of those outside the graph. */
    private record Rows(IdList ids, int[] ends, int[] accepted, Columns columns, long incomplete, Assumptions assumed)
            implements Serializable {
        static Rows read(Records rows, Binding binding) {
            IdList.Builder ids = new IdList.Builder();
            IntArrayList ends = new IntArrayList();
            IntArrayList accepted = new IntArrayList();
            OutcomeColumn outcomes = new OutcomeColumn(binding);
            TimeColumn times = new TimeColumn();
            FeatureValue.Reader cells = new FeatureValue.Reader();
            int[] tie = new int[2];
            long incomplete = 0;
            do {
                if (!rows.tie(ids, tie)) {
                    outcomes.skip(rows);
                    incomplete++;
                    continue;
                }
                ends.addElements(ends.size(), tie);
                accepted.add(binding.has(Column.ACCEPTED) && outcomes.read(rows) ? 1 : 0);
                if (binding.has(Column.TIME)) {
                    times.read(rows);
                }
                cells.read(rows);
            } while (accepted.size() < CHUNK_ROWS && rows.next());
            return new Rows(
                    ids.build(),
                    ends.toIntArray(),
                    accepted.toIntArray(),
                    new Columns(outcomes, times, cells.cells()),
                    incomplete,
                    rows.assumptions());
        }

        Rows keyed(IdList graph) {
            int[] keys = graph.find(ids);
            return new Rows(
                    UnknownIds.of(ids, Arrays.stream(ends).filter(end -> keys[end] == IdList.UNKNOWN))
                            .some(),
                    Arrays.stream(ends).map(end -> keys[end]).toArray(),
                    accepted,
                    columns,
                    incomplete,
                    assumed);
        }
    }

    private record Columns(OutcomeColumn outcomes, TimeColumn times, List<FeatureValue> cells)
            implements Serializable {}

    private final Table table;
    private final String name;
    private final Consumer<String> notices;
    private final List<Rows> parts;
    private final int[] ends;
    private final int[] accepted;
    private final long rows;
    private final int[] inGraph;
    private final String outsiders;

    private InvitationReader(Table table, CleanGraph graph, Consumer<String> notices) {
        this.table = table;
        this.notices = notices;
        name = table.facts().name();
        Binding binding = table.facts().binding();
        parts = BadRows.counted(
                table,
                row -> Rows.read(row, binding),
                read -> read.map(graph.ids(), Rows::keyed).collect(part -> part));
        ends = parts.stream().flatMapToInt(part -> Arrays.stream(part.ends())).toArray();
        accepted = parts.stream()
                .flatMapToInt(part -> Arrays.stream(part.accepted()))
                .toArray();
        rows = accepted.length + parts.stream().mapToLong(Rows::incomplete).sum();
        inGraph = IntStream.range(0, accepted.length)
                .filter(row -> !isOutside(row) && ends[2 * row] != ends[2 * row + 1])
                .toArray();
        outsiders = parts.stream()
                .map(part -> new UnknownIds(part.ids()))
                .reduce(UnknownIds.NONE, UnknownIds::plus)
                .describe(graph.ids());
    }

    /** Reads them, with their ages on the clock of the log if there is one. */
    static ReadInvitations read(
            Table table,
            CleanGraph graph,
            LogReader.@Nullable ReadLog joins,
            HistoryTimes given,
            Consumer<String> notices) {
        return new InvitationReader(table, graph, notices).read(joins, given);
    }

    private ReadInvitations read(LogReader.@Nullable ReadLog joins, HistoryTimes given) {
        BadInputException.require(
                inGraph.length > 0,
                name
                        + (rows == 0
                                ? ": has no rows"
                                : ": no row has two users of the graph"
                                        + (outsiders.isEmpty() ? "" : "; it names others" + outsiders)));
        parts.stream()
                .map(Rows::assumed)
                .reduce(Assumptions.NONE, Assumptions::plus)
                .notices()
                .forEach(notice -> notices.accept(name + ": " + notice));
        Invitations all = new Invitations(
                new long[accepted.length], new boolean[accepted.length], new double[accepted.length], new int[0]);
        Arrays.fill(all.ages(), Double.POSITIVE_INFINITY);
        Times times = table.facts().binding().has(Column.TIME)
                ? TimeColumn.resolve(
                        parts.stream().map(part -> part.columns().times()).toList(), table, given.order(), notices)
                : null;
        Clock clock = times == null
                ? null
                : setAges(all.ages(), times, joins == null ? null : joins.log().clock(), given, name, notices);
        settleOutcomes(joins, times);
        int[] usable = Arrays.stream(inGraph).filter(row -> all.ages()[row] > 0).toArray();
        if (usable.length < inGraph.length) {
            notices.accept(name + ": " + Labels.count(inGraph.length - usable.length) + " row(s) are later than "
                    + Options.AS_OF + ", and are left out");
        }
        for (int row : usable) {
            all.ties()[row] = EdgeBatch.edge(ends[2 * row + 1], ends[2 * row]);
            all.accepted()[row] = accepted[row] == 1;
        }
        checkCopies(table, usable, all.ties(), times, notices);
        IntArrays.stableSort(
                usable,
                (a, b) -> all.ties()[a] != all.ties()[b]
                        ? Long.compare(all.ties()[a], all.ties()[b])
                        : all.ages()[a] != all.ages()[b]
                                ? Double.compare(all.ages()[a], all.ages()[b])
                                : accepted[a] - accepted[b]);
        List<FeatureValue> cells =
                parts.stream().flatMap(part -> part.columns().cells().stream()).toList();
        return new ReadInvitations(
                all.at(usable),
                clock,
                cells.isEmpty()
                        ? cells
                        : Arrays.stream(usable).mapToObj(cells::get).toList());
    }

    /** Takes the outcomes from the log if the table has none, and compares those that are learnt from with those that are left out. */
    private void settleOutcomes(LogReader.@Nullable ReadLog joins, @Nullable Times times) {
        Outcomes leftOut = OutcomeColumn.check(
                        parts.stream().map(part -> part.columns().outcomes()).toList(), table)
                .plus(outcomes(IntStream.range(0, accepted.length)
                        .filter(this::isOutside)
                        .toArray()));
        if (joins != null && !table.facts().binding().has(Column.ACCEPTED)) {
            new LoggedOutcomes(joins.log(), joins.referrers(), ends, times)
                    .accepted(inGraph).stream().forEach(row -> accepted[row] = 1);
            Outcomes found = outcomes(inGraph);
            notices.accept(name + ": has no outcomes, so they are taken from the log: " + Labels.count(found.accepted())
                    + " of " + Labels.count(found.rows()) + " invitation(s) were accepted");
            // The others are taken to be like these, as far as the log has rows that could be theirs.
            long couldBe = joins.outside()
                    + IntStream.range(0, accepted.length)
                            .filter(row -> isOutside(row) && ends[2 * row + 1] != IdList.UNKNOWN)
                            .count();
            leftOut = new Outcomes(leftOut.rows(), Math.min(couldBe, Math.round(found.share() * leftOut.rows())));
        }
        Outcomes kept = outcomes(inGraph);
        if (inGraph.length < rows) {
            kept.keptBeside(
                    leftOut,
                    name + ": " + Labels.count(rows - inGraph.length) + " of " + Labels.count(rows)
                            + " row(s) are left out, in which a user is missing, outside the graph or at both ends"
                            + outsiders,
                    notices);
        }
        if (kept.accepted() == kept.rows()) {
            notices.accept(name
                    + ": every invitation was accepted; if the others were left out, the chances are far too high");
        }
    }

    private Outcomes outcomes(int[] some) {
        return new Outcomes(
                some.length, Arrays.stream(some).map(row -> accepted[row]).sum());
    }

    private boolean isOutside(int row) {
        return ends[2 * row] == IdList.UNKNOWN || ends[2 * row + 1] == IdList.UNKNOWN;
    }

    /** Each row is a trial, so a copy makes a chance look surer than it is. Without times, it may well be a second invitation. */
    private static void checkCopies(
            Table table, int[] usable, long[] ties, @Nullable Times times, Consumer<String> notices) {
        long[] along = Arrays.stream(usable).mapToLong(row -> ties[row]).toArray();
        long[] sent = Arrays.stream(usable)
                .mapToLong(row -> times == null ? 0 : Double.doubleToLongBits(times.values()[row]))
                .toArray();
        LongArrays.radixSort(along, sent);
        long copies = IntStream.range(1, along.length)
                .filter(at -> along[at] == along[at - 1] && sent[at] == sent[at - 1])
                .count();
        table.refuseSnapshots(copies, usable.length - copies);
        if (copies > 0 && times != null) {
            notices.accept(
                    table.facts().name() + ": " + Labels.count(copies)
                            + " row(s) repeat the users and the time of another, and count as invitations of their own; remove any that are copies");
        }
    }

    /** An invitation that was sent after the end gets an age of 0. */
    private static @Nullable Clock setAges(
            double[] ages,
            Times times,
            @Nullable Clock log,
            HistoryTimes given,
            String name,
            Consumer<String> notices) {
        BadInputException.require(
                log == null || log.inDays() == times.inDays(),
                name + ": its times and the log's must both be dates, or both numbers");
        if (log == null && !times.inDays()) {
            notices.accept(
                    name + ": without a log, times in an unknown unit are not used, and every outcome counts as final");
            return null;
        }
        double end = given.end(times, name);
        Clock own = Clock.of(times, end, given.duration());
        Clock latest = log == null || own.last() > log.last() ? own : log;
        Arrays.setAll(
                ages, row -> times.values()[row] > end ? 0 : latest.watched(times.values()[row], times.values()[row]));
        return own;
    }
}
