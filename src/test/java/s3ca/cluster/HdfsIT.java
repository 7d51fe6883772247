package s3ca.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.cli.Run;
import s3ca.store.Folder;
import s3ca.store.Storage;
import s3ca.testing.TestSpark;

@Tag("long")
class HdfsIT {
    @TempDir
    private static Path disks;

    private static MiniDFSCluster cluster;
    private static FileSystem hdfs;
    private static String root;
    private static Folder files;

    @TempDir
    private Path temp;

    @BeforeAll
    static void start() throws IOException {
        Configuration conf = new Configuration();
        cluster = new MiniDFSCluster.Builder(conf, disks.toFile()).build();
        hdfs = cluster.getFileSystem();
        root = hdfs.getUri().toString();
        files = new Folder(hdfs, Storage.resolve(conf, root + "/"));
        files.text("edges.csv", Files.readString(Path.of(Run.EDGES)));
        files.text("users.csv", Files.readString(Path.of(Run.USERS)));
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void everythingIsReadFromAndWrittenToHdfs() throws Exception {
        files.text("night.conf", "include \"graph.conf\"\nbudget = 1000\nalgorithm = s3ca\ncsv = true");
        files.text("graph.conf", "graph = \"" + root + "/graph\"");
        Run.of("prepare --edges " + root + "/edges.csv --users " + root + "/users.csv --out " + root + "/graph")
                .succeeded();
        String nightly = "nightly --config " + root + "/night.conf --out " + root + "/plans --date ";
        Run.of(nightly + "2026-01-01").succeeded();
        assertThat(Run.of(nightly + "2026-01-02").succeeded().out())
                .contains("Today the previous plan")
                .doesNotContain("Invited as");
        Run.of(nightly + "2026-01-02 --overwrite").succeeded();
        Run.of("plan --budget 1000 --algorithm s3ca --csv", Run.sample(), "--out", temp.resolve("local"))
                .succeeded();
        assertThat(hdfs.open(files.path("plans/latest"))).hasContent("2026-01-02\n");
        assertThat(hdfs.open(files.path("plans/2026-01-02/deployment.csv")))
                .hasContent(Run.deployment(temp.resolve("local")));

        // Another run is alive, and renews its lease.
        files.text("plans/_lease", "another run");
        ScheduledExecutorService other = Executors.newSingleThreadScheduledExecutor();
        other.scheduleWithFixedDelay(
                () -> assertThatNoException().isThrownBy(() -> files.text("plans/_lease", "another run")),
                1,
                1,
                TimeUnit.SECONDS);
        try {
            Run.of(nightly + "2026-01-03").refused("another run is writing here");
        } finally {
            other.shutdown();
        }
    }

    @Test
    void withHdfsAsTheDefaultALocalPathStaysLocal() throws Exception {
        Path config = Files.writeString(
                temp.resolve("night.conf"),
                "include \"lists.conf\"\nedges = /edges.csv\nusers = /users.csv\nbudget = 300\nalgorithm = seeds-only");
        Files.writeString(temp.resolve("lists.conf"), "exclude = staff.csv");
        Path staff = Files.writeString(temp.resolve("export-17.csv"), "id\n1\n");
        Path out = temp.resolve("plans");
        Map<String, String> settings = Map.of(
                "spark.hadoop.fs.defaultFS",
                root,
                "spark.files",
                config.toUri().toString(),
                "spark.yarn.dist.files",
                staff.toUri() + "#staff.csv");
        TestSpark.with("local[2]", settings, () -> {
            Run.of("nightly --date 2026-01-01 --config", config, "--out file://" + out)
                    .succeeded();
            Run.of("nightly --date 2026-01-02 --config night.conf --out file://" + out)
                    .succeeded();
            Run.of("evaluate --config night.conf --deployment file://" + out + "/latest")
                    .succeeded();

            files.text(config.toString(), "edges = /lost.csv");
            Run shadowed = Run.of("inspect --config", config);
            shadowed.refused("/lost.csv");
            assertThat(shadowed.err()).contains("--config reads " + root + config + ", and not file:" + config);
            return null;
        });
        assertThat(hdfs.exists(files.path(out.toString()))).isFalse();
        assertThat(out.resolve("2026-01-02/changes")).isDirectory();
        assertThat(Run.summary(out.resolve("2026-01-02"))
                        .at("/settings/exclude")
                        .asText())
                .isEqualTo("staff.csv");
    }
}
