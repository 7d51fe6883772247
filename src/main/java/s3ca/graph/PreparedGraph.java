package s3ca.graph;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import s3ca.input.DataFile;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.input.source.DataFiles;
import s3ca.input.typed.RowGroup;
import s3ca.model.BadInputException;
import s3ca.model.Labels;
import s3ca.model.Prices;
import s3ca.model.Progress;
import s3ca.model.Shard;
import s3ca.spark.Degrees;
import s3ca.spark.Distributed;
import s3ca.store.Folder;
import s3ca.store.Json;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** The stored form of a clean graph: plain Parquet tables and a small JSON file, as docs/formats.md describes. */
public final class PreparedGraph {
    public static final int FORMAT_VERSION = 1;
    public static final String FACTS = "graph.json";

    private static final int USERS_PER_FILE = 250_000;

    private static final StructType FRIENDS = new StructType()
            .add("user", DataTypes.IntegerType, false)
            .add("friends", DataTypes.createArrayType(DataTypes.IntegerType, false), false)
            .add("probabilities", DataTypes.createArrayType(DataTypes.DoubleType, false), false);

    private PreparedGraph() {}

    private static StructType usersSchema(IdType idType) {
        return new StructType()
                .add("user", DataTypes.IntegerType, false)
                .add("id", idType.sql(), false)
                .add("in_degree", DataTypes.IntegerType, false)
                .add("out_degree", DataTypes.IntegerType, false);
    }

    /** Writes the graph, and its prices if it has any of its own. */
    public static void write(Folder out, CleanGraph graph, @Nullable PricedGraph priced, Progress progress)
            throws IOException {
        progress.update("Writing the graph", 0);
        out.parquet(
                "friends",
                FRIENDS,
                graph.shards()
                        .unpack(shard -> IntStream.range(0, shard.rows())
                                .mapToObj(row -> {
                                    int from = shard.offsets()[row];
                                    int to = shard.offsets()[row + 1];
                                    return RowFactory.create(
                                            shard.owners()[row],
                                            Arrays.copyOfRange(shard.friends(), from, to),
                                            Arrays.copyOfRange(shard.probabilities(), from, to));
                                })
                                .iterator()));
        progress.update("Writing the graph", 0.8);
        GraphFacts facts = graph.facts();
        IdType idType = facts.idType();
        out.parquet(
                "users",
                usersSchema(idType),
                byUser(
                        graph.ids().beside(graph.degrees()),
                        facts.users(),
                        (both, user) -> RowFactory.create(
                                user,
                                idType.value(both.first(), user),
                                both.second().in()[user],
                                both.second().out()[user])));
        if (priced != null) {
            writePrices(out, priced);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("format_version", FORMAT_VERSION);
        json.put("users", facts.users());
        json.put("edges", facts.edges());
        json.put("self_loops_dropped", facts.selfLoops());
        json.put("edges_merged", facts.merged());
        json.put("undirected", facts.undirected());
        json.put("probability", facts.probability().label());
        json.put("id_type", Labels.of(idType));
        json.put("has_prices", priced != null);
        json.put("synthetic", facts.isSynthetic());
        json.put("generator", facts.origin());
        out.json(FACTS, json);
    }

    private static void writePrices(Folder out, PricedGraph priced) {
        IdType idType = priced.idType();
        StructType schema = new StructType()
                .add("id", idType.sql(), false)
                .add("benefit", DataTypes.DoubleType, false)
                .add("seed_cost", DataTypes.DoubleType, false)
                .add("coupon_cost", DataTypes.DoubleType, false)
                .add("max_coupons", DataTypes.IntegerType, true)
                .add("can_seed", DataTypes.BooleanType, false)
                .add("adoption", DataTypes.DoubleType, false)
                .add("customer", DataTypes.BooleanType, false);
        out.parquet(
                "prices",
                schema,
                byUser(priced.userTable(), priced.graph().totals().users(), (all, user) -> {
                    Prices prices = all.prices();
                    return RowFactory.create(
                            idType.value(all.ids(), user),
                            prices.benefit()[user],
                            prices.seedCost()[user],
                            prices.couponCost()[user],
                            prices.maxCoupons()[user] == Prices.UNLIMITED ? null : prices.maxCoupons()[user],
                            prices.canSeed()[user],
                            all.adoption()[user],
                            all.customers().get(user));
                }));
    }

    @FunctionalInterface
    private interface UserRow<T> extends Serializable {
        Row of(T table, int user);
    }

    /** A row for each user, in ranges that become files, so that they are written and read in parallel. */
    private static <T> JavaRDD<Row> byUser(Distributed<T> table, int users, UserRow<T> row) {
        return Distributed.range(table.spark(), (users - 1) / USERS_PER_FILE + 1)
                .beside(table)
                .unpack(both -> IntStream.range(both.first() * USERS_PER_FILE, (int)
                                Math.min(users, (both.first() + 1L) * USERS_PER_FILE))
                        .mapToObj(user -> row.of(both.second(), user))
                        .iterator());
    }

    /** A graph that has been opened, and the path of its own users table if it has one. */
    public record Opened(CleanGraph graph, Optional<String> prices) {}

    public static Opened open(SparkSession spark, String name, Progress progress) {
        Configuration conf = Storage.configuration(spark);
        Path folder = OutputFolder.finished(conf, name, FACTS, "a prepared graph");
        JsonNode json = Json.read(conf, new Path(folder, FACTS), FORMAT_VERSION);
        GraphFacts facts = new GraphFacts(
                json.path("users").asInt(),
                json.path("edges").asLong(),
                json.path("self_loops_dropped").asLong(),
                json.path("edges_merged").asLong(),
                json.path("undirected").asBoolean(),
                Probability.parse(json.path("probability").asText()),
                Labels.parse(IdType.class, "id type", json.path("id_type").asText()),
                Json.toMap(json.path("generator")));
        progress.update("Loading the graph", 0);
        Distributed<Distributed.Pair<IdList, Degrees>> users = rowGroups(
                        spark, folder, "users", userReader(facts.idType()))
                .gather(assembler(name, facts.users()))
                .keep();
        Distributed<IdList> ids = users.map(Distributed.Pair::first).keepOnEachExecutor();
        Distributed<Degrees> degrees = users.map(Distributed.Pair::second).keepOnEachExecutor();
        ids.map(degrees, (first, second) -> true).read(kept -> kept);
        users.release();
        progress.update("Loading the graph", 0.3);
        Distributed<Shard> shards =
                rowGroups(spark, folder, "friends", PreparedGraph::shard).keep();
        long edges = CleanGraph.countEdges(shards);
        BadInputException.require(
                edges == facts.edges(),
                name + ": holds " + Labels.count(edges) + " edges where " + FACTS + " says "
                        + Labels.count(facts.edges()) + "; prepare it again");
        return new Opened(
                new CleanGraph(shards, ids, degrees, facts, id -> name),
                json.path("has_prices").asBoolean()
                        ? Optional.of(new Path(folder, "prices").toString())
                        : Optional.empty());
    }

    private static <T> Distributed<T> rowGroups(
            SparkSession spark, Path folder, String table, Distributed.Task<RowGroup, T> reader) {
        Path path = new Path(folder, table);
        try {
            List<DataFile> files = DataFiles.list(Storage.configuration(spark), path.toString());
            BadInputException.require(!files.isEmpty(), "no files");
            return RowGroup.read(JavaSparkContext.fromSparkContext(spark.sparkContext()), files, reader);
        } catch (IOException | BadInputException e) {
            throw new BadInputException(Storage.shown(path) + ": is missing or damaged; prepare the graph again", e);
        }
    }

    private static Shard shard(RowGroup rows) throws IOException {
        RowGroup.Values<int[]> friends = rows.ints("friends");
        RowGroup.Values<double[]> probabilities = rows.doubles("probabilities");
        if (!Arrays.equals(friends.offsets(), probabilities.offsets())) {
            throw new IllegalStateException("friends and probabilities differ in number");
        }
        return Shard.of(rows.ints("user").dense(), friends.offsets(), friends.values(), probabilities.values());
    }

    /** Some rows of the users table. */
    private record UserRows(IdList ids, int[] users, Degrees degrees) implements Serializable {}

    private static Distributed.Task<RowGroup, UserRows> userReader(IdType idType) {
        return rows -> {
            IdList.Builder ids = new IdList.Builder();
            int[] listed = rows.ids("id", idType, ids).dense();
            return new UserRows(
                    ids.build().select(listed),
                    rows.ints("user").dense(),
                    new Degrees(
                            rows.ints("in_degree").dense(),
                            rows.ints("out_degree").dense()));
        };
    }

    private static Distributed.Task<Iterator<UserRows>, Distributed.Pair<IdList, Degrees>> assembler(
            String name, int users) {
        return parts -> {
            List<IdList> lists = new ArrayList<>();
            int[] places = new int[users];
            Degrees degrees = new Degrees(new int[users], new int[users]);
            int place = 0;
            while (parts.hasNext()) {
                UserRows part = parts.next();
                lists.add(part.ids());
                for (int at = 0; at < part.users().length; at++) {
                    int user = part.users()[at];
                    places[user] = place++;
                    degrees.in()[user] = part.degrees().in()[at];
                    degrees.out()[user] = part.degrees().out()[at];
                }
            }
            BadInputException.require(place == users, name + ": its users table is incomplete; prepare it again");
            return new Distributed.Pair<>(IdList.concat(lists).select(places), degrees);
        };
    }
}
