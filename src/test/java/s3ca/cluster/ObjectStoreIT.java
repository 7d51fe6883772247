package s3ca.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import s3ca.cli.Run;
import s3ca.store.Folder;
import s3ca.store.Storage;
import s3ca.testing.TestSpark;

/** Hadoop's S3A client, against a MinIO server on the loopback address. */
@EnabledIfSystemProperty(named = "s3ca.cluster", matches = "true", disabledReason = "set -Ds3ca.cluster=true")
@EnabledIfSystemProperty(
        named = "s3ca.minio",
        matches = ".+",
        disabledReason = "set -Ds3ca.minio to the server's program")
class ObjectStoreIT {
    private static final String KEY = "not-a-secret";
    private static final String ROOT = "s3a://referrals";

    @TempDir
    private Path temp;

    @Test
    void aGraphTwoNightsAndAnOverwrite() throws Exception {
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        // With an endpoint, a region and static keys, the client has nothing to look up elsewhere.
        Map<String, String> settings = Map.of(
                "spark.hadoop.fs.s3a.committer.name",
                "magic",
                "spark.hadoop.fs.s3a.endpoint",
                "http://" + address,
                "spark.hadoop.fs.s3a.endpoint.region",
                "us-east-1",
                "spark.hadoop.fs.s3a.path.style.access",
                "true",
                "spark.hadoop.fs.s3a.aws.credentials.provider",
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                "spark.hadoop.fs.s3a.access.key",
                KEY,
                "spark.hadoop.fs.s3a.secret.key",
                KEY);
        Process server = start(address);
        try {
            TestSpark.with("local[2]", settings, () -> {
                planTwoNights(Storage.configuration(TestSpark.get()));
                return null;
            });
        } finally {
            server.destroy();
            server.waitFor();
        }
    }

    private void planTwoNights(Configuration conf) throws IOException {
        org.apache.hadoop.fs.Path bucket = Storage.resolve(conf, ROOT + "/");
        Folder store = new Folder(Storage.fileSystem(conf, bucket), bucket);
        store.text("edges.csv", Files.readString(Path.of(Run.EDGES)));
        store.text("users.csv", Files.readString(Path.of(Run.USERS)));
        store.text("night.conf", "include \"graph.conf\"\ncsv = true\nresume = true\nout = \"" + ROOT + "/plans\"");
        store.text("graph.conf", "graph = \"" + ROOT + "/graph\"");
        Run.of("prepare --edges " + ROOT + "/edges.csv --users " + ROOT + "/users.csv --out " + ROOT + "/graph")
                .succeeded();

        assertThat(new String(
                        store.files().open(store.path("graph/friends/_SUCCESS")).readAllBytes(), UTF_8))
                .containsPattern("\"committer\" ?: ?\"magic\"");
        String nightly = "nightly --config " + ROOT + "/night.conf --date ";
        Run.of(nightly + "2026-01-01 --budget 1000").succeeded();
        Run.of("plan --budget 1000 --csv", Run.sample(), "--out", temp.resolve("local"))
                .succeeded();
        assertThat(store.files().open(store.path("plans/2026-01-01/deployment.csv")))
                .hasContent(Run.deployment(temp.resolve("local")));
        assertThat(Run.of(nightly + "2026-01-02 --budget 1000").succeeded().out())
                .contains("Today the previous plan would bring");
        assertThat(Run.of(nightly + "2026-01-02 --budget 500").succeeded().out())
                .contains("already planned");
        Run.of(nightly + "2026-01-02 --budget 500 --overwrite").succeeded();

        assertThat(store.files().open(store.path("plans/latest"))).hasContent("2026-01-02\n");
        Run.of(
                        "evaluate --graph " + ROOT + "/graph --deployment " + ROOT + "/plans/latest --out",
                        temp.resolve("scored"))
                .succeeded();
        assertThat(Run.summary(temp.resolve("scored")).get("total_cost").asDouble())
                .isBetween(450.0, 500.0);
        assertThat(Stream.of(store.files().listStatus(store.path("plans/2026-01-02")))
                        .map(file -> file.getPath().getName()))
                .contains("_SUCCESS", "changes")
                .doesNotContain("_next", "_lease", "_checkpoint");
    }

    /** The client retries until the server listens. */
    private Process start(String address) throws IOException {
        Path disk = Files.createDirectories(temp.resolve("disk/referrals")).getParent();
        ProcessBuilder server = new ProcessBuilder(
                        System.getProperty("s3ca.minio"),
                        "server",
                        "--address",
                        address,
                        "--certs-dir",
                        temp.resolve("certs").toString(),
                        disk.toString())
                .redirectErrorStream(true)
                .redirectOutput(temp.resolve("server.log").toFile());
        server.environment()
                .putAll(Map.of(
                        "MINIO_ROOT_USER",
                        KEY,
                        "MINIO_ROOT_PASSWORD",
                        KEY,
                        "MINIO_BROWSER",
                        "off",
                        "MINIO_UPDATE",
                        "off"));
        return server.start();
    }
}
