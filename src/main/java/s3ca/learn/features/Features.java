package s3ca.learn.features;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import s3ca.graph.CleanGraph;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.model.storage.Shard;
import s3ca.spark.Degrees;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;
import s3ca.spark.graphx.CommonFriends;

/** Works out the values of predictors on one graph: those of users on the driver, and those of ties on the executors. */
public final class Features {
    private static final int CHUNK_ROWS = 1_000_000;

    /** Finds the user's own columns. */
    public interface Columns {
        /** Whether the column is one of the edges, and not of the users. */
        boolean isOfTies(String column);

        /** The table, with that column as its {@link Column#FEATURE}. */
        Table open(String column, boolean ofTies);
    }

    /** Some rows of a column. Each has the ends of a tie, or one user twice. */
    private record Rows(IdList ids, int[] ends, double[] values) implements Serializable {
        static Rows read(Records rows, Predictor predictor) {
            IdList.Builder ids = new IdList.Builder();
            IntArrayList ends = new IntArrayList();
            DoubleArrayList values = new DoubleArrayList();
            int[] tie = new int[2];
            do {
                if (predictor.side() != Predictor.Side.TIE) {
                    Arrays.fill(tie, rows.id(Column.ID, ids));
                } else if (!rows.tie(ids, tie)) {
                    continue;
                }
                ends.addElements(ends.size(), tie);
                values.add(predictor.valueIn(rows));
            } while (values.size() < CHUNK_ROWS && rows.next());
            return new Rows(ids.build(), ends.toIntArray(), values.toDoubleArray());
        }

        EdgeBatch byReceiver(IdList graph) {
            int[] keys = graph.find(ids);
            int[] known = IntStream.range(0, values.length)
                    .filter(row -> keys[ends[2 * row]] >= 0 && keys[ends[2 * row + 1]] >= 0)
                    .toArray();
            return new EdgeBatch(
                    Arrays.stream(known)
                            .mapToLong(row -> EdgeBatch.edge(keys[ends[2 * row + 1]], keys[ends[2 * row]]))
                            .toArray(),
                    Arrays.stream(known).mapToDouble(row -> values[row]).toArray());
        }
    }

    private final CleanGraph graph;
    private final Columns columns;
    private final Degrees degrees;
    private final Map<Predictor, float[]> ofUsers = new HashMap<>();

    public Features(CleanGraph graph, Columns columns) {
        this.graph = graph;
        this.columns = columns;
        degrees = graph.degrees().read(all -> all);
    }

    public CleanGraph graph() {
        return graph;
    }

    public Degrees degrees() {
        return degrees;
    }

    /** The predictors of one of the user's columns; none if all its values are the same. */
    public List<Predictor> predictorsOf(String column) {
        boolean ofTies = columns.isOfTies(column);
        return ColumnProfile.predictors(
                columns.open(column, ofTies),
                column,
                ofTies ? List.of(Predictor.Side.TIE) : List.of(Predictor.Side.SENDER, Predictor.Side.RECEIVER));
    }

    /** For each predictor of one side, its value for each user, given how often each joined unprompted. */
    public float[][] ofUsers(Predictor.Side side, List<Predictor> predictors, int[] unprompted) {
        return Predictor.on(side, predictors).stream()
                .map(predictor -> predictor.kind() == Predictor.Kind.UNPROMPTED_JOINS
                        ? logs(unprompted, 1)
                        : ofUsers.computeIfAbsent(predictor, this::compute))
                .toArray(float[][]::new);
    }

    private float[] compute(Predictor predictor) {
        if (!predictor.isColumn()) {
            // The degree on the tie's own side counts the tie itself.
            return logs(
                    predictor.kind() == Predictor.Kind.IN_DEGREE ? degrees.in() : degrees.out(),
                    Predictor.BASIC.contains(predictor) ? 0 : 1);
        }
        float[] values = new float[graph.facts().users()];
        for (EdgeBatch rows : read(predictor).collect(batch -> batch)) {
            for (int row = 0; row < rows.edges().length; row++) {
                values[EdgeBatch.source(rows.edges()[row])] = (float) rows.probabilities()[row];
            }
        }
        return values;
    }

    private static float[] logs(int[] counts, int added) {
        float[] values = new float[counts.length];
        for (int user = 0; user < values.length; user++) {
            values[user] = (float) Math.log(Math.max(1, counts[user] + added));
        }
        return values;
    }

    /** Shuffles edges into so many blocks by receiver, with the values of the predictors that are a tie's. The caller releases the result. */
    public Distributed<TieBlock> ofTies(Distributed<EdgeBatch> edges, int blocks, List<Predictor> predictors) {
        Distributed<Shard> byReceiver = EdgeBatch.toShards(edges.map(batch -> batch.reversed()), blocks, false);
        List<Predictor> wanted = Predictor.on(Predictor.Side.TIE, predictors);
        try (CommonFriends common =
                wanted.stream().allMatch(Predictor::isColumn) ? null : commonFriends(byReceiver.keep())) {
            Distributed<CommonFriends.Part> parts = common == null
                    ? null
                    : Distributed.pack(common.parts(), all -> all).keep();
            Distributed<TieBlock> ties = byReceiver.map(TieBlock::of);
            for (Predictor predictor : wanted) {
                Distributed<EdgeBatch> values = predictor.isColumn()
                        ? read(predictor)
                        : requireNonNull(parts).map(part -> valuesIn(part, predictor));
                ties = ties.zip(
                        EdgeBatch.toShards(
                                values,
                                blocks,
                                predictor.isColumn() && graph.facts().undirected()),
                        (block, shard) -> block.with(predictor, shard));
            }
            ties.keep().collect(block -> true);
            if (parts != null) {
                parts.release();
            }
            return ties;
        } finally {
            byReceiver.release();
        }
    }

    private Distributed<EdgeBatch> read(Predictor predictor) {
        return columns.open(predictor.column(), predictor.side() == Predictor.Side.TIE)
                .scan(rows -> Rows.read(rows, predictor))
                .map(graph.ids(), Rows::byReceiver);
    }

    private CommonFriends commonFriends(Distributed<Shard> ties) {
        BitSet ends =
                ties.usersIn(shard -> IntStream.concat(Arrays.stream(shard.owners()), Arrays.stream(shard.friends())));
        return new CommonFriends(
                graph.shards()
                        .unpack(
                                ends,
                                (shard, users) -> List.of(shard.select(Arrays.stream(shard.owners())
                                                .filter(users::get)
                                                .toArray()))
                                        .iterator()),
                ties.unpack(shard -> List.of(shard).iterator()));
    }

    private static EdgeBatch valuesIn(CommonFriends.Part part, Predictor predictor) {
        return new EdgeBatch(
                IntStream.range(0, part.senders().length)
                        .mapToLong(tie -> EdgeBatch.edge(part.receivers()[tie], part.senders()[tie]))
                        .toArray(),
                predictor.kind() == Predictor.Kind.MUTUAL
                        ? part.mutual()
                        : Arrays.stream(part.shared()).map(Math::log1p).toArray());
    }
}
