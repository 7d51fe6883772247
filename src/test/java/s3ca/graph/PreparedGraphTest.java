package s3ca.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.storage.Shard;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.run.load.NetworkInput;
import s3ca.run.load.NetworkSettings;
import s3ca.spark.Failures;
import s3ca.testing.TestSpark;

/** The tables of a prepared graph are plain Parquet, which a cluster's settings may have Spark write in other ways. */
class PreparedGraphTest {
    @TempDir
    static Path temp;

    private static long fingerprint;
    private static List<String> ids;
    private static UserTable prices;

    @BeforeAll
    static void prepare() throws IOException {
        Random random = new Random(3);
        Path edges = Files.write(
                temp.resolve("edges.csv"),
                Stream.concat(
                                Stream.of("src,dst,probability"),
                                random.ints(4000, 0, 500 * 500)
                                        .distinct()
                                        .mapToObj(pair -> "u" + pair / 500 + ",u" + pair % 500 + ","
                                                + (1 + random.nextInt(99)) / 100.0))
                        .toList());
        Path users = Files.write(
                temp.resolve("users.csv"),
                Stream.concat(
                                Stream.of("id,benefit,seed_cost,coupon_cost,max_coupons,can_seed,adoption,customer"),
                                IntStream.range(0, 520)
                                        .mapToObj(user -> String.join(
                                                ",",
                                                "u" + user,
                                                "" + random.nextDouble(),
                                                "" + random.nextInt(9),
                                                "" + random.nextInt(3),
                                                random.nextBoolean() ? "" : "" + random.nextInt(4),
                                                "" + random.nextBoolean(),
                                                "" + random.nextInt(5) / 4.0,
                                                "" + (user % 7 == 0))))
                        .toList());
        NetworkInput input = new NetworkInput(
                TestSpark.get(),
                new NetworkSettings(new Settings().set(Options.USERS, users).set(Options.EDGES, edges)),
                Progress.SILENT);
        input.prepare(temp.resolve("graph").toString(), false);
        try (CleanGraph graph = open(temp.resolve("graph"))) {
            fingerprint = fingerprint(graph);
            ids = ids(graph);
            try (PricedGraph priced = PricedGraph.of(graph, usersTable(users.toString(), ReadOptions.DEFAULT))) {
                prices = priced.userTable().read(all -> all);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"v1, true", "v1, false", "v2, true", "v2, false"})
    void anyEncodingAndOrderOfRowsIsTheSameGraph(String version, String dictionary) throws IOException {
        Path copy = copy(version + dictionary);
        for (String table : List.of("friends", "users", "prices")) {
            TestSpark.get()
                    .read()
                    .parquet(temp.resolve("graph").resolve(table).toString())
                    .coalesce(1)
                    .sortWithinPartitions(functions.hash(functions.col(table.equals("prices") ? "id" : "user")))
                    .write()
                    .mode("overwrite")
                    .options(Map.of(
                            "parquet.writer.version",
                            version,
                            "parquet.enable.dictionary",
                            dictionary,
                            "parquet.page.size",
                            "2000",
                            "parquet.block.size",
                            "8000"))
                    .parquet(copy.resolve(table).toString());
        }
        try (CleanGraph graph = open(copy)) {
            assertThat(graph.shards().collect(Shard::owners))
                    .hasSizeGreaterThan(1)
                    .allSatisfy(owners -> assertThat(owners).isSorted());
            assertThat(fingerprint(graph)).isEqualTo(fingerprint);
            assertThat(ids(graph)).isEqualTo(ids);
        }
        assertThat(storedPrices(copy)).usingRecursiveComparison().isEqualTo(prices);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "seed_cost | cast(seed_cost as bigint) | its column seed_cost is not of type DOUBLE",
                "max_coupons | cast(max_coupons as bigint) | its column max_coupons is not of type INT32",
                "max_coupons | -max_coupons | a value of max_coupons is out of range",
                "benefit | -benefit | a value of benefit is out of range",
                "adoption | 2 * adoption | a value of adoption is out of range",
                "coupon_cost | nullif(coupon_cost, 1) | a value is missing"
            })
    void pricesThatWereRewrittenWronglyAreRefused(String column, String changed, String message) throws IOException {
        Path copy = copy("rewritten" + changed.hashCode());
        TestSpark.get()
                .read()
                .parquet(temp.resolve("graph/prices").toString())
                .withColumn(column, functions.expr(changed))
                .write()
                .mode("overwrite")
                .parquet(copy.resolve("prices").toString());
        assertThatThrownBy(() -> storedPrices(copy))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("prices/part-")
                .hasMessageEndingWith(message);
    }

    @Test
    void aTableThatIsCutOffOrGoneIsNamed() throws IOException {
        Path copy = copy("damaged");
        FileUtils.cleanDirectory(copy.resolve("friends").toFile());
        assertThatThrownBy(() -> open(copy))
                .hasMessageEndingWith("friends: is missing or damaged; prepare the graph again");
        Files.writeString(copy.resolve("friends/part-0.parquet"), "PAR1 and no more");
        assertThatThrownBy(() -> open(copy))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("part-0.parquet: cannot be read as Parquet");
    }

    private static UserTable storedPrices(Path folder) {
        return Failures.unwrapping(() -> {
            PreparedGraph.Opened opened = PreparedGraph.open(TestSpark.get(), folder.toString(), Progress.SILENT);
            StoredPrices stored = opened.prices().orElseThrow();
            try (CleanGraph graph = opened.graph();
                    PricedGraph priced =
                            stored.price(TestSpark.get(), graph, usersTable(stored.path(), ReadOptions.STORED))) {
                return priced.userTable().read(all -> all);
            }
        });
    }

    private static Table usersTable(String path, ReadOptions options) {
        return Tables.open(TestSpark.get(), path, new Reading(Layout.USERS, options, notice -> {}));
    }

    private static Path copy(String name) throws IOException {
        FileUtils.copyDirectory(
                temp.resolve("graph").toFile(), temp.resolve(name).toFile());
        return temp.resolve(name);
    }

    private static CleanGraph open(Path folder) {
        return Failures.unwrapping(() -> PreparedGraph.open(TestSpark.get(), folder.toString(), Progress.SILENT)
                .graph());
    }

    private static long fingerprint(CleanGraph graph) {
        return graph.shards().collect(Shard::fingerprint).stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    private static List<String> ids(CleanGraph graph) {
        return graph.ids()
                .read(all -> IntStream.range(0, all.size()).mapToObj(all::text).toList());
    }
}
