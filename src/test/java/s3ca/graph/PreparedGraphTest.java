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
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.Shard;
import s3ca.run.NetworkInput;
import s3ca.run.TableSource;
import s3ca.spark.Failures;
import s3ca.testing.TestSpark;

/** The tables of a prepared graph are plain Parquet, which a cluster's settings may have Spark write in other ways. */
class PreparedGraphTest {
    @TempDir
    static Path temp;

    private static long fingerprint;
    private static List<String> ids;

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
        NetworkInput input = new NetworkInput(TestSpark.get());
        input.edges(TableSource.of(edges.toString()));
        input.prepare(temp.resolve("graph").toString(), false);
        try (CleanGraph graph = open(temp.resolve("graph"))) {
            fingerprint = fingerprint(graph);
            ids = ids(graph);
        }
    }

    @ParameterizedTest
    @CsvSource({"v1, true", "v1, false", "v2, true", "v2, false"})
    void anyEncodingAndOrderOfRowsIsTheSameGraph(String version, String dictionary) throws IOException {
        Path copy = copy(version + dictionary);
        for (String table : List.of("friends", "users")) {
            TestSpark.get()
                    .read()
                    .parquet(temp.resolve("graph").resolve(table).toString())
                    .coalesce(1)
                    .sortWithinPartitions(functions.hash(functions.col("user")))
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
