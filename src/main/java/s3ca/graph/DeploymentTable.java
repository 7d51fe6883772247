package s3ca.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.input.BadRows;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.wording.Labels;
import s3ca.store.CsvOutput;

/**
 * A deployment table as it was read, by id. Users may be missing from the graph.
 *
 * @param provisional the rows that are not launched yet
 */
public record DeploymentTable(IdList ids, boolean[] seeds, int[] coupons, BitSet provisional) implements Serializable {
    /** Reads a deployment, or a plain list of users, who are all taken for seeds without coupons. */
    public static DeploymentTable read(Table table) {
        List<Chunk> chunks = BadRows.counted(table, Chunk::read, read -> read.collect(chunk -> chunk));
        IdList.Builder ids = new IdList.Builder();
        boolean[] seeds =
                new boolean[chunks.stream().mapToInt(chunk -> chunk.ids.size()).sum()];
        IntArrayList coupons = new IntArrayList();
        BitSet provisional = new BitSet();
        for (Chunk chunk : chunks) {
            for (int row = 0; row < chunk.ids.size(); row++) {
                if (ids.add(chunk.ids, row) == coupons.size()) {
                    provisional.set(coupons.size(), chunk.provisional.get(row));
                    seeds[coupons.size()] = chunk.seeds.get(row);
                    coupons.add(chunk.coupons[row]);
                } else if (chunk.mustBeUnique.get(row)) {
                    String id = chunk.ids.text(row);
                    throw new BadInputException(
                            table.locate(id, Column.ID).get(1) + ": user " + Labels.quoted(id) + " is listed twice");
                }
            }
        }
        return new DeploymentTable(
                ids.build(), Arrays.copyOf(seeds, coupons.size()), coupons.toIntArray(), provisional);
    }

    /** Some rows as columns, since a deep plan has millions. */
    private record Chunk(IdList ids, BitSet mustBeUnique, BitSet seeds, int[] coupons, BitSet provisional)
            implements Serializable {
        static Chunk read(Records rows) {
            IdList.Builder ids = new IdList.Builder();
            IntArrayList listed = new IntArrayList();
            IntArrayList coupons = new IntArrayList();
            BitSet counted = new BitSet();
            BitSet seeds = new BitSet();
            BitSet provisional = new BitSet();
            do {
                int row = listed.size();
                boolean hasCoupons = rows.has(Column.COUPONS);
                listed.add(
                        hasCoupons && rows.isText()
                                ? ids.add(CsvOutput.unguarded(rows.id(Column.ID)))
                                : rows.id(Column.ID, ids));
                provisional.set(row, !rows.isBlank(Column.LAUNCH) && !rows.flag(Column.LAUNCH));
                counted.set(row, hasCoupons);
                seeds.set(row, !hasCoupons || rows.flag(Column.IS_SEED));
                coupons.add(hasCoupons ? rows.count(Column.COUPONS) : 0);
            } while (rows.next());
            return new Chunk(
                    ids.build().select(listed.toIntArray()), counted, seeds, coupons.toIntArray(), provisional);
        }
    }

    /** A deployment without the users whose rows here are provisional. The keys go by row. */
    public Deployment launched(Deployment planned, int[] keys) {
        BitSet waiting = new BitSet();
        provisional.stream().forEach(row -> waiting.set(keys[row]));
        return waiting.isEmpty() ? planned : planned.only(entry -> !waiting.get(entry.user()));
    }

    /** The deployment, given each row's key. */
    public Deployment byKey(int[] keys) {
        return Deployment.of(IntStream.range(0, keys.length)
                .mapToObj(row -> new Move(keys[row], seeds[row], coupons[row]))
                .toList());
    }
}
