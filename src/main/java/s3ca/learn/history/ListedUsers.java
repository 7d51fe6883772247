package s3ca.learn.history;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import s3ca.graph.CleanGraph;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.input.UnknownIds;
import s3ca.model.wording.Labels;

/** Some rows of the users table, for what a history needs of them: who is a customer, and who is not in the graph. */
record ListedUsers(IdList ids, BitSet customers) implements Serializable {
    private record Found(int rows, long strangers, UnknownIds first, int[] customers) implements Serializable {}

    /** Users without edges are usual. But under other ids, their being customers and their features would be lost without a word. */
    static BitSet customers(Table users, CleanGraph graph, Consumer<String> notices) {
        boolean marked = users.facts().binding().has(Column.CUSTOMER);
        List<Found> parts = users.scan(rows -> read(rows, marked))
                .map(graph.ids(), ListedUsers::in)
                .collect(part -> part);
        long all = parts.stream().mapToLong(Found::rows).sum();
        long count = parts.stream().mapToLong(Found::strangers).sum();
        UnknownIds unknown = parts.stream().map(Found::first).reduce(UnknownIds.NONE, UnknownIds::plus);
        UnknownIds.NearMisses near = graph.ids().read(unknown::nearMisses);
        if (2 * count > all || near.share() > 0) {
            notices.accept(users.facts().name() + ": " + Labels.count(count) + " of " + Labels.count(all)
                    + " user(s) are outside the graph, and are not learnt from" + unknown.examples() + near.text());
        }
        BitSet customers = new BitSet();
        parts.forEach(part -> Arrays.stream(part.customers()).forEach(customers::set));
        return customers;
    }

    private static ListedUsers read(Records rows, boolean marked) {
        IdList.Builder ids = new IdList.Builder();
        BitSet customers = new BitSet();
        do {
            int at = ids.size();
            boolean customer = marked && !rows.isBlank(Column.CUSTOMER) && rows.flag(Column.CUSTOMER);
            rows.idIfAny(Column.ID, ids);
            customers.set(at, customer && ids.size() > at);
        } while (rows.next());
        return new ListedUsers(ids.build(), customers);
    }

    private Found in(IdList graph) {
        int[] keys = graph.find(ids);
        return new Found(
                keys.length,
                Arrays.stream(keys).filter(key -> key == IdList.UNKNOWN).count(),
                UnknownIds.of(ids, keys),
                customers.stream()
                        .map(at -> keys[at])
                        .filter(key -> key != IdList.UNKNOWN)
                        .toArray());
    }
}
