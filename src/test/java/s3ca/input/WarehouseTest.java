package s3ca.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.cli.Run;
import s3ca.testing.Cases;
import s3ca.testing.Read;
import s3ca.testing.TestSpark;

/** Tables of a catalog. Delta and Iceberg are on the class path of the spark-3.5 profile, which sets the property. */
class WarehouseTest {
    private static final String ROWS = "values (1, 2, '2026-01-01'), (2, 3, '2026-01-01'), (1, 2, '2026-01-02'),"
            + " (2, 4, '2026-01-02'), (4, 5, '2026-01-02') as t(src, dst, dt)";

    @TempDir
    private Path temp;

    @Test
    void everyTableCanComeFromTheCatalog() {
        SparkSession spark = TestSpark.get();
        spark.sql("create table ties using parquet partitioned by (dt) location '" + temp.resolve("ties")
                + "' as select * from " + ROWS);
        spark.sql(
                "create temporary view prices as select id, 9 as benefit, 1 as seed_cost, 1 as coupon_cost from range(1, 6)");
        spark.sql("create temporary view barred as select * from range(2, 6)");
        try {
            assertThat(Read.edges("table:default.ties/dt=2026-01-02").edges()).containsExactly("1>2", "2>4", "4>5");
            assertThat(Read.edges("table:ties/*").edges()).hasSize(4);
            Run.of("inspect --edges table:ties").refused("'table:ties/dt=2026-01-02' to read one");
            Run.of("inspect --edges table:ties/dt=2026-01-03").refused("has no rows");
            Run.of("inspect --edges table:ties/day=1").refused("has no column 'day'");
            Run.of("inspect --edges table:nothing").refused("table:nothing: cannot be read from Spark's catalog");
            String input = "--edges table:ties/dt=2026-01-02 --users table:prices";
            assertThat(Run.of("plan --paper --budget 9 --exclude table:barred", input, "--out", temp.resolve("plan"))
                            .succeeded()
                            .out())
                    .contains("1 seeds");
            assertThat(Run.of("evaluate --paper --deployment table:barred", input)
                            .succeeded()
                            .out())
                    .contains("4 seeds");
        } finally {
            List.of("table ties", "view prices", "view barred").forEach(made -> spark.sql("drop " + made));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "csv"})
    void onlyWhatAStreamHasCommittedIsRead(String format) throws Exception {
        Path in = Files.createDirectory(temp.resolve("in"));
        Files.writeString(in.resolve("0.csv"), "1,2\n");
        Path out = temp.resolve("out");
        TestSpark.get()
                .readStream()
                .schema("src int, dst int")
                .csv(in.toString())
                .writeStream()
                .format(format)
                .trigger(Trigger.AvailableNow())
                .option("checkpointLocation", temp.resolve("state").toString())
                .start(out.toString())
                .awaitTermination();
        Files.writeString(out.resolve("part-left-over"), "3,4\n");
        assertThat(Read.edges(out).edges()).containsExactly("1>2");
    }

    @ParameterizedTest
    @CsvSource({"_delta_log/0.json, Delta", "metadata/00001-a.metadata.json, Iceberg", ".hoodie/hoodie.properties, Hudi"
    })
    void theFilesOfATableAreNotReadAroundItsLog(String log, String format) throws IOException {
        Path table = temp.resolve("lake/ties");
        Files.createDirectories(table.resolve(log).getParent());
        Files.writeString(table.resolve(log), "{}");
        Files.copy(
                Path.of("data-samples/edges.parquet"),
                Files.createDirectories(table.resolve("data/k=1")).resolve("0.parquet"));
        for (Path named : List.of(table.getParent(), table, table.resolve("data"), table.resolve("data/k=1"))) {
            Run.of("inspect --edges", named).refused(format);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "s3ca.warehouse", matches = "true")
    void deletedRowsStayDeleted() throws Exception {
        Map<String, String> settings = Map.of(
                "spark.sql.extensions",
                        "io.delta.sql.DeltaSparkSessionExtension,org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions",
                "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog",
                "spark.databricks.delta.snapshotPartitions", "1",
                "spark.sql.shuffle.partitions", "1",
                "spark.sql.catalog.lake", "org.apache.iceberg.spark.SparkCatalog",
                "spark.sql.catalog.lake.type", "hadoop",
                "spark.sql.catalog.lake.warehouse", temp.toString());
        TestSpark.with("local[2]", settings, () -> {
            SparkSession spark = TestSpark.get();
            // Both keep the deleted row in its file, and only mark it.
            spark.sql("create table ties using delta partitioned by (dt) location '" + temp.resolve("delta")
                    + "' tblproperties ('delta.enableDeletionVectors' = true) as select * from " + ROWS);
            spark.sql("create table lake.db.ties using iceberg partitioned by (dt)"
                    + " tblproperties ('write.delete.mode' = 'merge-on-read') as select * from " + ROWS);
            List.of("ties", "lake.db.ties").forEach(table -> spark.sql("delete from " + table + " where dst = 4"));
            for (Object name :
                    List.of("table:ties", "table:lake.db.ties", temp.resolve("delta"), temp.resolve("db/ties"))) {
                assertThat(Read.edges(name + "/dt=2026-01-02").edges())
                        .as("%s", name)
                        .containsExactly("1>2", "4>5");
                assertThat(Read.edges(name + "/*").edges()).as("%s", name).containsExactly("1>2", "2>3", "4>5");
            }
            assertThat(Read.edges(temp.resolve("db/ties/metadata/v1.metadata.json") + "/*")
                            .edges())
                    .contains("2>4");
            assertThat(Read.edges(Cases.path("forms/delta-table")).edges()).hasSize(3557);
            return null;
        });
    }

    @Test
    @EnabledIfSystemProperty(named = "s3ca.warehouse", matches = "true")
    void deltaWithoutItsSettingsSaysWhatToSet() {
        Run.of("inspect --edges", Cases.path("forms/delta-table")).refused("set spark.sql.extensions");
    }
}
