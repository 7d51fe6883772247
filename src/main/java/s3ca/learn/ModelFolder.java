package s3ca.learn;

import com.fasterxml.jackson.databind.JsonNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import s3ca.graph.AddedEdges;
import s3ca.graph.CleanGraph;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.learn.fit.Evidence;
import s3ca.learn.fit.Fit;
import s3ca.model.BadInputException;
import s3ca.model.Time;
import s3ca.model.wording.Labels;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;
import s3ca.store.Folder;
import s3ca.store.Json;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** The stored form of a model. Users go by their ids, so it applies to a graph that has changed since. */
public final class ModelFolder {
    private static final String FACTS = "model.json";
    private static final List<String> EVIDENCE = List.of(
            "sender_referrals", "sender_exposure", "receiver_referrals", "receiver_exposure", "unprompted_joins");

    private static final int UNPROMPTED = 4;

    /** Some rows of a stored table: the ids in each row, side by side, and its numbers. */
    private record Rows(IdList ids, int[] users, float[] numbers) implements Serializable {
        static Rows read(Iterator<Row> rows, int idColumns) {
            IdList.Builder ids = new IdList.Builder();
            IntArrayList users = new IntArrayList();
            DoubleArrayList numbers = new DoubleArrayList();
            rows.forEachRemaining(row -> {
                for (int column = 0; column < row.length(); column++) {
                    Object value = row.get(column);
                    if (column >= idColumns) {
                        numbers.add(row.getFloat(column));
                    } else {
                        users.add(IdType.add(value, ids));
                    }
                }
            });
            float[] floats = new float[numbers.size()];
            IntStream.range(0, floats.length).forEach(at -> floats[at] = (float) numbers.getDouble(at));
            return new Rows(ids.build(), users.toIntArray(), floats);
        }

        Rows keyed(IdList graph) {
            int[] keys = graph.find(ids);
            return new Rows(
                    IdList.of(new long[0]),
                    Arrays.stream(users).map(user -> keys[user]).toArray(),
                    numbers);
        }
    }

    private final SparkSession spark;
    private final String name;
    private final Path folder;
    private final JsonNode json;

    /** Opens a model, before any graph is read for it. */
    public ModelFolder(SparkSession spark, String name) {
        this.spark = spark;
        this.name = name;
        Configuration conf = Storage.configuration(spark);
        folder = OutputFolder.finished(conf, name, FACTS, "a model");
        json = Json.read(conf, new Path(folder, FACTS), ModelJson.FORMAT_VERSION);
    }

    public static void write(Folder out, Model model, CleanGraph graph) throws IOException {
        IdType idType = graph.facts().idType();
        Fit fit = model.fit();
        float[][] evidence = columns(fit.senders(), fit.receivers());
        IntStream.range(0, fit.unprompted().length)
                .forEach(user -> evidence[UNPROMPTED][user] = fit.unprompted()[user]);
        StructType schema = new StructType().add("id", idType.sql(), false);
        for (String column : EVIDENCE) {
            schema = schema.add(column, DataTypes.FloatType, false);
        }
        out.parquet(
                "users",
                schema,
                graph.ids()
                        .unpack(
                                evidence,
                                (ids, of) -> IntStream.range(0, ids.size())
                                        .filter(user -> isKnown(of, user))
                                        .mapToObj(user -> RowFactory.create(
                                                idType.value(ids, user),
                                                of[0][user],
                                                of[1][user],
                                                of[2][user],
                                                of[3][user],
                                                of[UNPROMPTED][user]))
                                        .iterator()));
        out.parquet(
                "ties",
                new StructType().add("src", idType.sql(), false).add("dst", idType.sql(), false),
                graph.ids()
                        .unpack(
                                model.referralTies().edges(),
                                (ids, ties) -> Arrays.stream(ties)
                                        .mapToObj(tie -> RowFactory.create(
                                                idType.value(ids, EdgeBatch.source(tie)),
                                                idType.value(ids, EdgeBatch.target(tie))))
                                        .iterator()));
        out.json(
                FACTS,
                ModelJson.of(fit)
                        .with(
                                "users",
                                IntStream.range(0, graph.facts().users())
                                        .filter(user -> isKnown(evidence, user))
                                        .count())
                        .toMap());
    }

    /** The mean delay of a fit from this folder, which is unknown if it had no log. Only the summary says so, and in what unit it is. */
    public Time meanDelay(Fit fit) {
        Path summary = new Path(folder, "summary.json");
        Configuration conf = Storage.configuration(spark);
        JsonNode delay = Storage.exists(conf, summary)
                ? Json.read(conf, summary, ModelJson.FORMAT_VERSION).path("delay")
                : null;
        return delay == null || !delay.path("median").isNumber()
                ? Time.UNKNOWN
                : new Time(
                        fit.parameters().delay().mean(),
                        delay.path("unit").asText().equals("days"));
    }

    /** The model in the numbers of today's graph. */
    public Model read(CleanGraph graph, Consumer<String> notices) {
        int users = graph.facts().users();
        Evidence senders = Evidence.none(users);
        Evidence receivers = Evidence.none(users);
        float[][] evidence = columns(senders, receivers);
        long stored = 0;
        long found = 0;
        for (Rows rows : rows(graph, "users", List.of("id"), EVIDENCE)) {
            stored += rows.users.length;
            for (int row = 0; row < rows.users.length; row++) {
                if (rows.users[row] != IdList.UNKNOWN) {
                    found++;
                    for (int column = 0; column < evidence.length; column++) {
                        evidence[column][rows.users[row]] = rows.numbers[evidence.length * row + column];
                    }
                }
            }
        }
        if (stored != json.path("users").asLong()) {
            throw damaged("users", null);
        }
        if (2 * found < stored) {
            notices.accept(
                    name + ": only " + Labels.count(found) + " of the " + Labels.count(stored)
                            + " users with a history are in this graph, so most chances rest on features alone; are the ids of one kind?");
        }
        int[] ends = rows(graph, "ties", List.of("src", "dst"), List.of()).stream()
                .flatMapToInt(rows -> Arrays.stream(rows.users))
                .toArray();
        long[] ties = IntStream.range(0, ends.length / 2)
                .filter(tie -> ends[2 * tie] >= 0 && ends[2 * tie + 1] >= 0)
                .mapToLong(tie -> EdgeBatch.edge(ends[2 * tie], ends[2 * tie + 1]))
                .sorted()
                .distinct()
                .toArray();
        int[] unprompted = IntStream.range(0, users)
                .map(user -> (int) evidence[UNPROMPTED][user])
                .toArray();
        return new Model(
                ModelJson.read(json, senders, receivers, unprompted).orElseThrow(() -> damaged(FACTS, null)),
                AddedEdges.missingFrom(graph, ties));
    }

    private List<Rows> rows(CleanGraph graph, String table, List<String> ids, List<String> numbers) {
        int idColumns = ids.size();
        try {
            JavaRDD<Row> rows = spark.read()
                    .parquet(Storage.literal(new Path(folder, table)))
                    .selectExpr(Stream.concat(ids.stream(), numbers.stream()).toArray(String[]::new))
                    .javaRDD();
            return Distributed.pack(
                            rows, part -> List.of(Rows.read(part, idColumns)).iterator())
                    .map(graph.ids(), Rows::keyed)
                    .collect(part -> part);
        } catch (Exception e) {
            throw damaged(table, e);
        }
    }

    private BadInputException damaged(String part, @Nullable Exception cause) {
        String message = Storage.shown(new Path(folder, part)) + ": is missing or damaged; learn the model again";
        return cause == null ? new BadInputException(message) : new BadInputException(message, cause);
    }

    private static float[][] columns(Evidence senders, Evidence receivers) {
        return new float[][] {
            senders.referrals(),
            senders.exposure(),
            receivers.referrals(),
            receivers.exposure(),
            new float[senders.exposure().length]
        };
    }

    private static boolean isKnown(float[][] evidence, int user) {
        for (float[] column : evidence) {
            if (column[user] > 0) {
                return true;
            }
        }
        return false;
    }
}
