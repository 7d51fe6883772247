package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.testing.Launcher;
import s3ca.testing.TestSpark;

/** Processes that die without warning. */
@Tag("long")
class KillIT {
    @TempDir
    private Path temp;

    @Test
    void aNightKilledWhileWritingLeavesTheEarlierPlanAndThePointer() throws Exception {
        Path root = temp.resolve("plans");
        List<Object> night = List.of("--exact --budget 8 --csv", Run.tiny("overlap"), "--out", root, "--date");
        Run.of("nightly", night, "2026-01-01").succeeded();
        int day = 1;
        for (String point : List.of(".*/deployment/.*parquet", ".*/report.html", ".*/_latest")) {
            String earlier = "2026-01-0" + day++;
            String date = "2026-01-0" + day;
            String plan = Run.deployment(root.resolve(earlier));
            Launcher.run(
                            temp,
                            Map.of(),
                            Path.of("submit/nightly").toAbsolutePath(),
                            Launcher.killedAt(point),
                            night,
                            date)
                    .killed();
            assertThat(root.resolve("latest")).hasContent(earlier);
            assertThat(Run.deployment(root.resolve(earlier))).isEqualTo(plan);
            assertThat(Files.exists(root.resolve(date + "/_SUCCESS"))).isEqualTo(point.endsWith("latest"));
            Run.of("nightly", night, date).succeeded();
            assertThat(root.resolve("latest")).hasContent(date);
            assertThat(root.resolve(date + "/report.html")).exists();
        }
    }

    @Test
    void aLogThatTheDriverCannotHoldIsRefusedBeforeItIsRead() throws Exception {
        Path log = Files.writeString(temp.resolve("log.csv"), "id,time\n" + "1,2\n".repeat(6_000_000));

        Launcher.run(
                        temp,
                        Map.of(),
                        Launcher.S3CA,
                        "--driver-memory 1g plan --budget 8",
                        Run.tiny("overlap"),
                        "--joined",
                        log,
                        "--out",
                        temp.resolve("plan"))
                .refused("6,000,000 rows do not fit", "--driver-memory 3g");
    }

    @Test
    void aTaskThatRunsOutOfMemorySaysWhatToRaise() throws Exception {
        Run run = Launcher.run(
                temp,
                Map.of(),
                Launcher.S3CA,
                Launcher.killedAt("nothing"),
                "--conf spark.hadoop.mortal.exhaust-at=.*edges.*",
                "plan --budget 8",
                Run.tiny("overlap"),
                "--out",
                temp.resolve("plan"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("out of memory; raise --driver-memory");
    }

    @Test
    void aKilledExperimentIsCompletedWithTheSameRows() throws Exception {
        Path config = Files.writeString(temp.resolve("grid.conf"), """
                graphs.sample { edges = edges.csv, budget = 300 }
                graphs.lost { edges = nowhere.csv, budget = 300 }
                sweeps.all { graphs = [sample, lost], algorithms = [s3ca, seeds-only, pm-l], budget-factor = [0.001, 1], cost-model = [reserved, redeemed], eval-worlds = 640 }
                """);
        List<Object> experiment = List.of(
                "experiment --config", config, "--data", Path.of("data-samples").toAbsolutePath(), "--out");
        assertThat(Run.of(experiment, temp.resolve("whole")).succeeded().out())
                .contains("6 run, 0 already finished, 18 failed");
        Path out = temp.resolve("killed");
        Launcher.run(
                        temp,
                        Map.of(),
                        Launcher.S3CA,
                        Launcher.killedAt(".*/cells/" + firstStored(temp.resolve("whole"), "sample-pm-l")),
                        experiment,
                        out)
                .killed();
        assertThat(out.resolve("_SUCCESS")).doesNotExist();
        assertThat(Run.of(experiment, out).succeeded().out()).containsPattern("[1-5] run, [1-5] already finished");
        assertThat(rows(out)).hasSize(24).isEqualTo(rows(temp.resolve("whole")));
        assertThat(out.resolve("plots")).isDirectoryContaining("glob:**.png");
    }

    /** The file of a successful run whose name starts so. */
    private static String firstStored(Path out, String prefix) throws IOException {
        try (Stream<Path> files = Files.list(out.resolve("cells"))) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .max(Comparator.comparingLong(file -> file.toFile().length()))
                    .orElseThrow()
                    .getFileName()
                    .toString();
        }
    }

    private static List<Row> rows(Path out) {
        return TestSpark.get()
                .read()
                .parquet(out.resolve("results").toString())
                .drop("seconds")
                .collectAsList();
    }
}
