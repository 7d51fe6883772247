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
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.input.typed.RowGroup;
import s3ca.model.BadInputException;
import s3ca.model.Enums;
import s3ca.model.Progress;
import s3ca.model.storage.Shard;
import s3ca.model.wording.Labels;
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

    /**
     * Writes the graph, and its prices if it has any of its own.
     *
     * @param chancesGiven false if they are a guess that nobody asked for
     */
    public static void write(
            Folder out, CleanGraph graph, @Nullable PricedGraph priced, boolean chancesGiven, Progress progress)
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
                StoredTables.byUser(
                        graph.ids().beside(graph.degrees()),
                        facts.users(),
                        (both, user) -> RowFactory.create(
                                user,
                                idType.value(both.first(), user),
                                both.second().in()[user],
                                both.second().out()[user])));
        if (priced != null) {
            StoredPrices.write(out, priced);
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
        json.put("chances_given", chancesGiven);
        json.put("customers_given", priced != null && priced.namesCustomers());
        json.put("synthetic", facts.isSynthetic());
        json.put("generator", facts.origin());
        out.json(FACTS, json);
    }

    /** A graph that has been opened, its own users table if it has one, and what its input had said. Before release 0.4 that was not kept. */
    public record Opened(
            CleanGraph graph, Optional<StoredPrices> prices, boolean chancesGiven, boolean customersGiven) {}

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
                Enums.parse(IdType.class, "id type", json.path("id_type").asText()),
                Json.toMap(json.path("generator")));
        progress.update("Loading the graph", 0);
        Distributed<Distributed.Pair<IdList, Degrees>> users = StoredTables.read(
                        spark, folder, "users", userReader(facts.idType()))
                .gather(assembler(name, facts.users()))
                .keep();
        Distributed<IdList> ids = users.map(Distributed.Pair::first).keepOnEachExecutor();
        Distributed<Degrees> degrees = users.map(Distributed.Pair::second).keepOnEachExecutor();
        ids.map(degrees, (first, second) -> true).read(kept -> kept);
        users.release();
        progress.update("Loading the graph", 0.3);
        Distributed<Shard> shards = StoredTables.read(spark, folder, "friends", PreparedGraph::shard)
                .keep();
        long edges = CleanGraph.countEdges(shards);
        BadInputException.require(
                edges == facts.edges(),
                name + ": holds " + Labels.count(edges) + " edges where " + FACTS + " says "
                        + Labels.count(facts.edges()) + "; prepare it again");
        return new Opened(
                new CleanGraph(shards, ids, degrees, facts, id -> name),
                json.path("has_prices").asBoolean() ? Optional.of(new StoredPrices(folder)) : Optional.empty(),
                json.path("chances_given").asBoolean(),
                json.path("customers_given").asBoolean());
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
