package s3ca.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.KeyedDeployment;
import s3ca.model.Labels;
import s3ca.model.Move;
import s3ca.store.CsvOutput;

/**
 * A deployment table as it was read, by id. Users may be missing from the graph.
 *
 * @param provisional the rows that are not launched yet
 */
public record DeploymentTable(IdList ids, boolean[] seeds, int[] coupons, BitSet provisional) implements Serializable {
    public static final DeploymentTable EMPTY =
            new DeploymentTable(IdList.of(new long[0]), new boolean[0], new int[0], new BitSet());

    /** Reads a deployment, or a plain list of users, who are all taken for seeds without coupons. */
    public static DeploymentTable read(Table table) {
        List<List<Entry>> parts = table.scan(rows -> {
                    List<Entry> entries = new ArrayList<>();
                    do {
                        String id = rows.id(Column.ID);
                        boolean launched = rows.isBlank(Column.LAUNCH) || rows.flag(Column.LAUNCH);
                        entries.add(
                                rows.has(Column.COUPONS)
                                        ? new Entry(
                                                rows.isText() ? CsvOutput.unguarded(id) : id,
                                                true,
                                                rows.flag(Column.IS_SEED),
                                                rows.count(Column.COUPONS),
                                                launched)
                                        : new Entry(id, false, true, 0, launched));
                    } while (rows.next());
                    return entries;
                })
                .collect(entries -> entries);
        IdList.Builder ids = new IdList.Builder();
        List<Entry> distinct = new ArrayList<>();
        for (Entry entry : parts.stream().flatMap(List::stream).toList()) {
            if (ids.add(entry.id()) == distinct.size()) {
                distinct.add(entry);
            } else if (entry.mustBeUnique()) {
                throw new BadInputException(table.locate(entry.id(), Column.ID).get(1) + ": user "
                        + Labels.quoted(entry.id()) + " is listed twice");
            }
        }
        boolean[] seeds = new boolean[distinct.size()];
        BitSet provisional = new BitSet();
        for (int row = 0; row < seeds.length; row++) {
            seeds[row] = distinct.get(row).seed();
            provisional.set(row, !distinct.get(row).launched());
        }
        return new DeploymentTable(
                ids.build(), seeds, distinct.stream().mapToInt(Entry::coupons).toArray(), provisional);
    }

    private record Entry(String id, boolean mustBeUnique, boolean seed, int coupons, boolean launched)
            implements Serializable {}

    /** As {@link #byKey}, without the provisional rows. */
    public KeyedDeployment launched(int[] keys) {
        int[] inForce = keys.clone();
        provisional.stream().forEach(row -> inForce[row] = IdList.UNKNOWN);
        return byKey(inForce);
    }

    /** The deployment among the users that have a key. */
    public KeyedDeployment byKey(int[] keys) {
        return KeyedDeployment.of(IntStream.range(0, keys.length)
                .filter(row -> keys[row] != IdList.UNKNOWN)
                .mapToObj(row -> new Move(keys[row], seeds[row], coupons[row]))
                .toList());
    }
}
