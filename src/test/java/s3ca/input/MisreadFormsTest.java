package s3ca.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.cli.Run;
import s3ca.model.wording.Labels;
import s3ca.testing.Cases;
import s3ca.testing.Read;
import s3ca.testing.TestSpark;

/** Every row of cases/forms/expected.csv, through the command line. */
class MisreadFormsTest {
    private static final Path FORMS = Cases.path("forms");

    /** The cause that each refusal must name. */
    private static final Map<String, String> REFUSED = Map.of(
            "rounded-ids.csv", "row 2: dst '1.23E+17' is a rounded number",
            "out.bipartite", "two kinds of node",
            "adjacency-matrix.csv", "is an adjacency matrix",
            "lfs-pointer.txt.gz", "is a Git LFS pointer",
            "friends.gml", "is GML",
            "friends.graphml", "is GraphML",
            "delta-table", "add io.delta:delta-spark",
            "daily-snapshots", "daily-snapshots/dt=2026-12-02' to read one",
            "total-row.csv", "row 5: 'Total' has no edges, and looks like a total");

    /** What must be said besides the counts. */
    private static final Map<String, String> SAID = Map.ofEntries(
            Map.entry("out.symmetric", "run both ways"),
            Map.entry("no-size.mtx", "lacks the size line"),
            Map.entry("no-banner.mtx", "row 1 is taken as the counts"),
            Map.entry("gephi.csv", "8 row(s) say that they are undirected"),
            Map.entry("networkx-weights.edgelist", "0.10 to 0.80, from the column"),
            Map.entry("titles-and-count.txt", "row 4 is skipped as a count"),
            Map.entry("unknown-header.csv", "src from 'referrer_email', dst from 'referee_email'"),
            Map.entry("pandas-header.csv", "src from '0', dst from '1'"),
            Map.entry("float-ids.csv", "8 id(s) are formatted numbers"),
            Map.entry("null-ids.csv", "dropped 5 of 9 row(s)"),
            Map.entry("two-tables.zip", "reading 'net/edges.csv', and not 'net/nodes.csv'"),
            Map.entry("partitioned-users", "can_seed from 'can_seed'"),
            Map.entry("seed-list.txt", "list of seeds, and nobody holds coupons; --coupons-for-all"),
            Map.entry(
                    "misspelt-column.csv",
                    "not used: 'can_be_seed' (if it is can_seed, set --column can_seed=can_be_seed)"));

    @TempDir
    private Path temp;

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/cases/forms/expected.csv", numLinesToSkip = 1)
    void eachFormIsReadRightOrRefusedByItsCause(
            String name, String options, String before, Integer users, Integer edges) throws IOException {
        // With Delta on the class path the table is read, which WarehouseTest checks.
        assumeFalse(name.equals("delta-table") && Boolean.getBoolean("s3ca.warehouse"));
        Run run = Run.of(command(FORMS.resolve(name), Objects.toString(options, "")));
        if (REFUSED.containsKey(name)) {
            run.refused(REFUSED.get(name));
            return;
        }
        run.succeeded();
        assertThat(users != null || SAID.containsKey(name))
                .as("something is expected")
                .isTrue();
        assertThat(run.out() + run.err())
                .contains(SAID.getOrDefault(name, ""))
                .contains(users == null ? "" : Labels.count(users) + " users and " + Labels.count(edges) + " edges");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nested-parts",
                "mixed-widths",
                "nanosecond-column.parquet",
                "uuid-column.parquet",
                "skippable-frame.csv.zst"
            })
    void theseHoldTheSampleEdgeForEdge(String name) {
        assertThat(Read.edges(FORMS.resolve(name)).edges())
                .isEqualTo(Read.edges(Run.EDGES).edges());
    }

    @Test
    void oneDayOrAllCanBeAskedFor() {
        Path days = FORMS.resolve("daily-snapshots");
        assertThat(Read.edges(days.resolve("dt=2026-12-02")).edges()).hasSize(3557);
        assertThat(Read.edges(days + "/*").edges()).hasSize(5156);
    }

    @Test
    void aNumberedHeaderCanBeNamed() {
        assertThat(Read.edges(FORMS.resolve("pandas-header.csv"), Map.of(Column.SRC, "1", Column.DST, "0"))
                        .edges())
                .hasSize(8)
                .contains("bo>ava");
    }

    @Test
    void noBarredUserOfAPartitionedTableIsSeeded() throws IOException {
        Path out = temp.resolve("out");
        Run.of(
                        "plan --paper --budget 1000 --algorithm seeds-only --csv --edges",
                        Path.of(Run.EDGES),
                        "--users",
                        FORMS.resolve("partitioned-users"),
                        "--out",
                        out)
                .succeeded();
        assertThat(ids(out.resolve("deployment.csv")))
                .isNotEmpty()
                .isSubsetOf(ids(FORMS.resolve("partitioned-users/can_seed=true/data_0.csv")));
    }

    @Test
    void aListOfSeedsGetsTheCouponsThatAreAskedFor() throws IOException {
        Path rows = Files.writeString(temp.resolve("rows.csv"), "id,is_seed,coupons\n1,true,1\n4,true,1\n");
        List<JsonNode> summaries = new ArrayList<>();
        for (Path deployment : List.of(FORMS.resolve("seed-list.txt"), rows)) {
            Path out = temp.resolve("out" + summaries.size());
            Run.of(
                            "evaluate --exact --coupons-for-all 1",
                            Run.tiny("overlap"),
                            "--deployment",
                            deployment,
                            "--out",
                            out)
                    .succeeded();
            summaries.add(Run.summary(out));
        }
        assertThat(summaries.get(0).get("seeds").asInt()).isEqualTo(2);
        assertThat(summaries.get(0).get("benefit")).isEqualTo(summaries.get(1).get("benefit"));
    }

    @Test
    void binaryIdsComeBackAsTheyWentIn() throws IOException {
        Path edges = FORMS.resolve("binary-ids.parquet");
        Run.of("prepare --edges", edges, "--out", temp.resolve("graph")).succeeded();
        Path out = temp.resolve("plan");
        Run.of("plan --paper --budget 300 --algorithm seeds-only --csv --graph", temp.resolve("graph"), "--out", out)
                .succeeded();
        Dataset<Row> planned =
                TestSpark.get().read().parquet(out.resolve("deployment").toString());
        Dataset<Row> given = TestSpark.get().read().parquet(edges.toString());
        assertThat(planned.schema().apply("id").dataType()).isEqualTo(DataTypes.BinaryType);
        assertThat(planned.count()).isPositive();
        assertThat(planned.select("id")
                        .except(given.select("src").union(given.select("dst")))
                        .count())
                .isZero();
        for (Path deployment : List.of(out, out.resolve("deployment.csv"))) {
            assertThat(Run.of("evaluate --paper --edges", edges, "--deployment", deployment)
                            .succeeded()
                            .out())
                    .contains(planned.count() + " seeds");
        }
    }

    private List<Object> command(Path form, String options) throws IOException {
        if (options.startsWith("as --deployment")) {
            return List.of("evaluate --exact", Run.tiny("overlap"), "--deployment", form);
        }
        if (options.startsWith("as --users")) {
            Path edges = options.contains("sample")
                    ? Path.of(Run.EDGES)
                    : Files.writeString(temp.resolve("edges.csv"), "src,dst\nava,bo\nbo,cyd\n");
            return List.of("inspect --edges", edges, "--users", form);
        }
        return List.of("inspect --edges", form, options);
    }

    private static List<String> ids(Path table) throws IOException {
        return Files.readAllLines(table).stream()
                .skip(1)
                .map(line -> line.split(",")[0])
                .toList();
    }
}
