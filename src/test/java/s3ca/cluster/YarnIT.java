package s3ca.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import s3ca.cli.Run;
import s3ca.store.Folder;
import s3ca.store.Storage;
import s3ca.testing.Launcher;

/** {@code submit/nightly} in cluster mode, on real YARN and HDFS daemons with real containers. HDFS is the default file system. */
@EnabledIfSystemProperty(named = "s3ca.cluster", matches = "true", disabledReason = "set -Ds3ca.cluster=true")
class YarnIT {
    @TempDir
    private static Path temp;

    private static MiniDFSCluster hdfs;
    private static MiniYARNCluster yarn;
    private static Folder files;

    @BeforeAll
    static void start() throws Exception {
        Configuration conf = new YarnConfiguration();
        hdfs = new MiniDFSCluster.Builder(conf, temp.resolve("hdfs").toFile()).build();
        for (String host : List.of(YarnConfiguration.RM_BIND_HOST, YarnConfiguration.NM_BIND_HOST)) {
            conf.set(host, "127.0.0.1");
        }
        conf.setFloat(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, 100);

        conf.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 8192);
        conf.set("yarn.scheduler.capacity.root.queues", "default");
        conf.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
        conf.setFloat("yarn.scheduler.capacity.maximum-am-resource-percent", 0.5f);
        yarn = new MiniYARNCluster("yarn", 1, 1, 1);
        yarn.init(conf);
        yarn.start();
        files = new Folder(hdfs.getFileSystem(), Storage.resolve(conf, "/"));
        files.text("edges.csv", Files.readString(Path.of(Run.EDGES)));
        files.text("users.csv", Files.readString(Path.of(Run.USERS)));
        installSpark();
        Files.writeString(
                temp.resolve("night.conf"),
                "include \"lists.conf\"\nedges = /edges.csv\nusers = /users.csv\nbudget = 1000\nresume = true\ncsv = true");
        Files.writeString(temp.resolve("lists.conf"), "exclude = staff.csv");
        Files.write(
                temp.resolve("staff.csv"),
                Stream.iterate(1, id -> id <= 500, id -> id + 1)
                        .map(String::valueOf)
                        .toList());
        Run.of(
                        "plan --budget 1000 --csv",
                        Run.sample(),
                        "--exclude",
                        temp.resolve("staff.csv"),
                        "--out",
                        temp.resolve("local"))
                .succeeded();
    }

    /** Maven's Spark with its YARN module, and a site's settings. */
    private static void installSpark() throws Exception {
        Path jars = Files.createDirectories(temp.resolve("spark/jars"));
        Path module = Path.of(Class.forName("org.apache.spark.deploy.yarn.Client")
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        try (Stream<Path> all = Files.list(Path.of("target/spark/jars").toAbsolutePath())) {
            for (Path jar : Stream.concat(all, Stream.of(module)).toList()) {
                Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
            }
        }
        Files.createFile(temp.resolve("spark/RELEASE"));
        Path site = Files.createDirectory(temp.resolve("spark/conf"));
        try (OutputStream out = Files.newOutputStream(site.resolve("yarn-site.xml"))) {
            // The rest of the mini-cluster's settings name classes that only tests have.
            Configuration addresses = new Configuration(false);
            yarn.getConfig()
                    .getValByRegex("^yarn\\.resourcemanager\\..*address$")
                    .forEach(addresses::set);
            addresses.writeXml(out);
        }
        Files.writeString(
                site.resolve("core-site.xml"),
                "<configuration><property><name>fs.defaultFS</name><value>" + hdfs.getURI()
                        + "</value></property></configuration>");
        Files.write(
                site.resolve("spark-defaults.conf"),
                List.of(
                        "spark.master yarn",
                        "spark.submit.deployMode cluster",
                        "spark.yarn.jars local:" + jars + "/*",
                        "spark.ui.enabled false",
                        "spark.driver.extraJavaOptions " + Launcher.QUICK_START,
                        "spark.executor.extraJavaOptions " + Launcher.QUICK_START,
                        "spark.yarn.appMasterEnv.JAVA_HOME " + System.getProperty("java.home"),
                        "spark.executorEnv.JAVA_HOME " + System.getProperty("java.home"),
                        "spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1",
                        "spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1"));
    }

    @AfterAll
    static void stop() throws IOException {
        yarn.close();
        hdfs.close();
    }

    @Test
    void aNightSucceedsAndSoDoesAFinishedDate() throws Exception {
        nightly("--out /plans").succeeded();
        assertEnded(FinalApplicationStatus.SUCCEEDED, 1);
        assertPlanned("plans");

        nightly("--out /plans").succeeded();
        assertEnded(FinalApplicationStatus.SUCCEEDED, 1);
    }

    @Test
    void badInputIsRefusedOnceBeforeOrAfterSparkStarts() throws Exception {
        files.text("bad.csv", "src,dst,probability\n1,2,0.5\n2,3,often\n");
        for (Map.Entry<String, String> fault : Map.of("--budget lots", "'lots'", "--edges /bad.csv", "bad.csv, row 3")
                .entrySet()) {
            Run run = nightly("--out /refused " + fault.getKey());
            assertThat(run.status()).as(run.err()).isEqualTo(2);
            assertThat(run.err().lines()).last().asString().startsWith("s3ca: ").contains(fault.getValue());
            assertEnded(FinalApplicationStatus.FAILED, 1);
        }
        assertThat(files.files().exists(files.path("refused"))).isFalse();
    }

    @Test
    void aKilledDriverIsRetriedAndResumes() throws Exception {
        FutureTask<Run> night = new FutureTask<>(() -> nightly("--out /retried"));
        new Thread(night).start();
        var answers = files.path("retried/2026-01-01/_checkpoint/answers-0");
        while (!night.isDone()
                && !(files.files().exists(answers) && hdfs.getFileSystem().isFileClosed(answers))) {
            Thread.sleep(20);
        }
        // Containers descend from this process, which holds the node manager. The first of an attempt is the driver's.
        ProcessHandle.current()
                .descendants()
                .filter(process -> process.info().commandLine().orElse("").contains("_01_000001/"))
                .forEach(ProcessHandle::destroyForcibly);
        night.get().succeeded();
        assertEnded(FinalApplicationStatus.SUCCEEDED, 2);
        assertPlanned("retried");
        assertThat(files.files().open(files.path("retried/2026-01-01/summary.json")))
                .asString(UTF_8)
                .contains("resuming from a checkpoint");
    }

    private static Run nightly(String options) throws Exception {
        return Launcher.run(
                temp,
                Map.of(
                        "SPARK_HOME",
                        temp.resolve("spark").toString(),
                        "HADOOP_CONF_DIR",
                        temp.resolve("spark/conf").toString()),
                Path.of("submit/nightly").toAbsolutePath(),
                "--extra-properties-file",
                Path.of("conf/spark-yarn.properties").toAbsolutePath(),
                "--num-executors 1 --executor-memory 1g --driver-memory 1g --files night.conf,lists.conf,staff.csv",
                "--config night.conf --date 2026-01-01",
                options);
    }

    private static void assertPlanned(String folder) throws IOException {
        assertThat(files.files().open(files.path(folder + "/latest"))).hasContent("2026-01-01\n");
        assertThat(files.files().open(files.path(folder + "/2026-01-01/deployment.csv")))
                .hasContent(Run.deployment(temp.resolve("local")));
    }

    private static void assertEnded(FinalApplicationStatus status, int attempts) throws Exception {
        try (YarnClient client = YarnClient.createYarnClient()) {
            client.init(yarn.getConfig());
            client.start();
            ApplicationReport last = client.getApplications().stream()
                    .max(Comparator.comparing(ApplicationReport::getApplicationId))
                    .orElseThrow();
            assertThat(last.getFinalApplicationStatus()).isEqualTo(status);
            assertThat(last.getCurrentApplicationAttemptId().getAttemptId()).isEqualTo(attempts);
        }
    }
}
