package s3ca.learn;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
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
import org.apache.parquet.hadoop.ParquetInputFormat;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import s3ca.graph.AddedEdges;
import s3ca.graph.CleanGraph;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.input.UnknownIds;
import s3ca.learn.check.ModelCheck;
import s3ca.learn.features.Features;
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
import s3ca.store.SummaryFile;

/** The stored form of a model. Users go by their ids, so it applies to a graph that has changed since. */
public final class ModelFolder {
    private static final String FACTS = "model.json";

    /** Some rows of a stored table: the ids in each row, side by side, and its numbers. Once they have keys, {@code ids} are the first of those outside the graph. */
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
                    UnknownIds.of(ids, keys).some(),
                    Arrays.stream(users).map(user -> keys[user]).toArray(),
                    numbers);
        }
    }

    private final SparkSession spark;
    private final String name;
    private final Path folder;
    private final JsonNode json;
    private final JsonNode summary;

    /** Opens a model, before any graph is read for it. */
    public ModelFolder(SparkSession spark, String name) {
        this.spark = spark;
        this.name = name;
        Configuration conf = Storage.configuration(spark);
        folder = OutputFolder.finished(conf, name, FACTS, "a model");
        json = Json.read(conf, new Path(folder, FACTS), ModelJson.FORMAT_VERSION);
        Path told = new Path(folder, "summary.json");
        summary = Storage.exists(conf, told)
                ? Json.read(conf, told, SummaryFile.FORMAT_VERSION)
                : MissingNode.getInstance();
    }

    /** Takes the features of the graph that the model was learnt on. */
    public static void write(Folder out, Model model, Features features) throws IOException {
        CleanGraph graph = features.graph();
        IdType idType = graph.facts().idType();
        ModelUsers.write(out, "users", model, features);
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
        out.json(FACTS, ModelJson.of(model).with("users", graph.facts().users()).toMap());
    }

    /** For a fit from this folder. Only the summary says whether it had a log, and in what unit. */
    public ModelTimes times(Fit fit) {
        JsonNode end = summary.at("/history/end");
        return new ModelTimes(meanDelay(fit), end.isNumber() ? new Time(end.asDouble(), false) : Time.UNKNOWN);
    }

    private Time meanDelay(Fit fit) {
        JsonNode delay = summary.path("delay");
        return !delay.path("median").isNumber()
                ? Time.UNKNOWN
                : new Time(
                        fit.parameters().delay().mean(),
                        delay.path("unit").asText().equals("days"));
    }

    /** The model in the numbers of today's graph. */
    public Model read(CleanGraph graph, Consumer<String> notices) {
        boolean firstFormat = json.path("format_version").asInt() == 1;
        List<String> columns =
                firstFormat ? ModelUsers.EVIDENCE.subList(0, ModelUsers.IN_FIRST_FORMAT) : ModelUsers.EVIDENCE;
        ModelUsers users = ModelUsers.blank(graph.facts().users());
        long stored = 0;
        long found = 0;
        UnknownIds unknown = UnknownIds.NONE;
        for (Rows rows : rows(graph, "users", List.of("id"), columns)) {
            stored += rows.users.length;
            unknown = unknown.plus(new UnknownIds(rows.ids));
            for (int row = 0; row < rows.users.length; row++) {
                if (rows.users[row] != IdList.UNKNOWN) {
                    found++;
                    for (int column = 0; column < columns.size(); column++) {
                        users.evidence()[column][rows.users[row]] = rows.numbers[columns.size() * row + column];
                    }
                }
            }
        }
        if (stored != json.path("users").asLong()) {
            throw damaged("users", null);
        }
        if (2 * found < stored) {
            notices.accept(name + ": only " + Labels.count(found) + " of the " + Labels.count(stored)
                    + " users whom it knows are in this graph, so most chances rest on features alone; are the ids of one kind? It knows others"
                    + unknown.describe(graph.ids()));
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
        ModelCheck check = firstFormat ? checkOfFirstFormat() : ModelCheck.read(json.path("check"));
        return ModelJson.read(json, users, AddedEdges.missingFrom(graph, ties), check)
                .orElseThrow(() -> damaged(FACTS, null));
    }

    /** Only its summary has the check. That gives the timed check's ratio, and the joins of the plain one, which are much the same. */
    private ModelCheck checkOfFirstFormat() {
        double joined = summary.at("/held_out/joined").asDouble();
        return new ModelCheck(
                ModelCheck.JoinsCheck.of(
                        joined
                                * summary.at("/held_out/timed/learnt/forecast_over_actual")
                                        .asDouble(Double.NaN),
                        joined,
                        0),
                null);
    }

    private List<Rows> rows(CleanGraph graph, String table, List<String> ids, List<String> numbers) {
        int idColumns = ids.size();
        try {
            JavaRDD<Row> rows = spark.read()
                    .option(ParquetInputFormat.PAGE_VERIFY_CHECKSUM_ENABLED, true)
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
}
