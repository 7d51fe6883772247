package s3ca.learn.history;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import s3ca.graph.CleanGraph;
import s3ca.input.Assumptions;
import s3ca.input.BadRows;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.IdSpelling;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.input.UnknownIds;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;

/** Turns the table of those whom the company invited into {@link Outreach}. */
final class OutreachReader {
    private static final int CHUNK_ROWS = 1_000_000;

    /** One invitation. Its user is a place among some ids, or a key once those are found. */
    private record Row(int user, String campaign, boolean accepted) implements Serializable {}

    /** Once the rows have keys, {@code ids} are the first of those outside the graph. */
    private record Rows(IdList ids, List<Row> rows, OutcomeColumn outcomes, long incomplete, Assumptions assumed)
            implements Serializable {
        static Rows read(Records records, Binding binding) {
            OutcomeColumn outcomes = new OutcomeColumn(binding);
            IdList.Builder ids = new IdList.Builder();
            List<Row> rows = new ArrayList<>();
            Map<String, String> names = new HashMap<>();
            long incomplete = 0;
            do {
                int user = records.idIfAny(Column.ID, ids);
                if (user == IdList.UNKNOWN) {
                    outcomes.skip(records);
                    incomplete++;
                } else {
                    String campaign = records.isBlank(Column.CAMPAIGN) ? "" : records.text(Column.CAMPAIGN);
                    rows.add(new Row(user, names.computeIfAbsent(campaign, IdSpelling::usual), outcomes.read(records)));
                }
            } while (rows.size() < CHUNK_ROWS && records.next());
            return new Rows(ids.build(), rows, outcomes, incomplete, records.assumptions());
        }

        Rows keyed(IdList graph) {
            int[] keys = graph.find(ids);
            return new Rows(
                    UnknownIds.of(ids, rows.stream().mapToInt(Row::user).filter(user -> keys[user] == IdList.UNKNOWN))
                            .some(),
                    rows.stream()
                            .map(row -> new Row(keys[row.user], row.campaign, row.accepted))
                            .toList(),
                    outcomes,
                    incomplete,
                    assumed);
        }
    }

    private OutreachReader() {}

    static Outreach read(Table table, CleanGraph graph, Consumer<String> hearer) {
        String name = table.facts().name();
        Consumer<String> notices = notice -> hearer.accept(name + ": " + notice);
        Binding binding = table.facts().binding();
        List<Rows> parts = BadRows.counted(
                table,
                rows -> Rows.read(rows, binding),
                read -> read.map(graph.ids(), Rows::keyed).collect(part -> part));
        Outcomes leftOut = OutcomeColumn.check(
                        parts.stream().map(Rows::outcomes).toList(), table)
                .plus(outcomes(parts.stream()
                        .flatMap(part -> part.rows.stream())
                        .filter(row -> row.user == IdList.UNKNOWN)
                        .toList()));
        String outsiders = parts.stream()
                .map(part -> new UnknownIds(part.ids))
                .reduce(UnknownIds.NONE, UnknownIds::plus)
                .describe(graph.ids());
        long all = parts.stream()
                .mapToLong(part -> part.rows.size() + part.incomplete)
                .sum();
        List<Row> usable = parts.stream()
                .flatMap(part -> part.rows.stream())
                .filter(row -> row.user != IdList.UNKNOWN)
                .sorted(Comparator.comparingInt(Row::user)
                        .thenComparing(Row::campaign)
                        .thenComparing(row -> !row.accepted))
                .toList();
        BadInputException.require(
                !usable.isEmpty(),
                name
                        + (all == 0
                                ? ": has no rows"
                                : ": none of its users is in the graph; are the ids of one kind? It has "
                                        + Labels.count(all) + " row(s)" + outsiders));
        parts.stream()
                .map(Rows::assumed)
                .reduce(Assumptions.NONE, Assumptions::plus)
                .notices()
                .forEach(notices);
        if (usable.size() < all) {
            outcomes(usable)
                    .keptBeside(
                            leftOut,
                            name + ": " + Labels.count(all - usable.size()) + " of " + Labels.count(all)
                                    + " row(s) are left out, in which the user is missing or outside the graph"
                                    + outsiders,
                            hearer);
        }
        List<Row> rows = IntStream.range(0, usable.size())
                .filter(at -> at == 0 || !isReminder(usable.get(at), usable.get(at - 1)))
                .mapToObj(usable::get)
                .toList();
        if (rows.size() < usable.size()) {
            notices.accept(
                    Labels.count(usable.size() - rows.size())
                            + " row(s) repeat a user in one campaign; that is one invitation, which was accepted if any of its rows says so");
        }
        if (rows.stream().allMatch(Row::accepted)) {
            notices.accept(
                    "every invitation was accepted; if the others were left out, the acceptance is far too high");
        }
        List<String> names =
                rows.stream().map(Row::campaign).distinct().sorted().toList();
        boolean[] accepted = new boolean[rows.size()];
        IntStream.range(0, accepted.length).forEach(at -> accepted[at] = rows.get(at).accepted);
        return new Outreach(
                rows.stream().mapToInt(Row::user).toArray(),
                accepted,
                rows.stream()
                        .mapToInt(row -> Collections.binarySearch(names, row.campaign))
                        .toArray(),
                names);
    }

    private static Outcomes outcomes(List<Row> rows) {
        return new Outcomes(rows.size(), rows.stream().filter(Row::accepted).count());
    }

    private static boolean isReminder(Row row, Row before) {
        return row.user == before.user && !row.campaign.isEmpty() && row.campaign.equals(before.campaign);
    }
}
