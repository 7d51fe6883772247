package s3ca.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.cli.Run;
import s3ca.graph.EdgeLoader;
import s3ca.graph.PricedGraph;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.model.Deployment;
import s3ca.model.Progress;
import s3ca.paper.kernel.Sampler;
import s3ca.paper.kernel.SamplingGraph;
import s3ca.paper.kernel.WorldQuery;
import s3ca.paper.plus.PlusPlanner;
import s3ca.paper.s3ca.S3caPlanner;
import s3ca.paper.workingset.SparkSampler;
import s3ca.paper.workingset.WorkingSetLoader;
import s3ca.run.RulesChoice;
import s3ca.search.Sampling;
import s3ca.search.Search;
import s3ca.search.SearchClock;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;
import s3ca.testing.Launcher;
import s3ca.testing.Plans;
import s3ca.testing.TestSpark;

/** A standalone cluster of two workers, with real executor processes. */
@EnabledIfSystemProperty(named = "s3ca.cluster", matches = "true", disabledReason = "set -Ds3ca.cluster=true")
class ClusterIT {
    private static final Path CLUSTER = Path.of("submit/cluster").toAbsolutePath();
    private static final String PLAN = "plan --paper --budget 3000 --csv";

    @TempDir
    private static Path temp;

    private static Map<String, String> environment;
    private static String master;

    @BeforeAll
    static void start() throws Exception {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            environment = Map.of(
                    "S3CA_CLUSTER_DIR",
                    temp.resolve("cluster").toString(),
                    "S3CA_CLUSTER_PORT",
                    String.valueOf(free.getLocalPort()));
        }
        master = Launcher.run(temp, environment, CLUSTER, "start 2 1 2g")
                .succeeded()
                .out()
                .strip();
        for (String algorithm : List.of("s3ca-plus", "s3ca")) {
            Run.of(PLAN, Run.sample(), "--algorithm", algorithm, "--out", temp.resolve(algorithm))
                    .succeeded();
        }
    }

    @AfterAll
    static void stop() throws Exception {
        Launcher.run(temp, environment, CLUSTER, "stop").succeeded();
    }

    @ParameterizedTest
    @ValueSource(strings = {"s3ca-plus", "s3ca"})
    void aKilledDriverResumesToTheSameDeployment(String algorithm) throws Exception {
        Path out = temp.resolve("resumed-" + algorithm);
        List<Object> plan = List.of(PLAN, Run.sample(), "--algorithm", algorithm, "--out", out);
        Launcher.run(temp, Map.of(), Launcher.S3CA, onCluster(), Launcher.killedAt(".*/answers-1"), plan)
                .killed();
        assertThat(out.resolve("_SUCCESS")).doesNotExist();
        // Only the jar knows its release, so a run in this process would start afresh.
        Launcher.run(temp, Map.of(), Launcher.S3CA, plan, "--resume --worlds 512")
                .refused("--worlds changed");
        Launcher.run(temp, Map.of(), Launcher.S3CA, plan, "--resume --probability 0.1")
                .refused("the graph changed");
        assertThat(Launcher.run(temp, Map.of(), Launcher.S3CA, onCluster(), plan, "--resume")
                        .succeeded()
                        .err())
                .contains("resuming from a checkpoint");
        assertThat(Run.deployment(out)).isEqualTo(Run.deployment(temp.resolve(algorithm)));
    }

    @Test
    void clusterDeployModeKeepsTheDeploymentTheLogAndAFailure() throws Exception {
        Path out = temp.resolve("deployed");
        Launcher.run(
                        temp,
                        Map.of(),
                        Launcher.S3CA,
                        onCluster(),
                        "--deploy-mode cluster",
                        PLAN,
                        Run.sample(),
                        "--out",
                        out)
                .succeeded();
        assertThat(out.resolve("_SUCCESS")).exists();
        assertThat(Run.deployment(out)).isEqualTo(Run.deployment(temp.resolve("s3ca-plus")));
        try (Stream<Path> files = Files.walk(temp.resolve("cluster"))) {
            assertThat(files.filter(file -> file.toString().matches(".*/driver-[^/]*/stderr")))
                    .singleElement(InstanceOfAssertFactories.PATH)
                    .content()
                    .containsPattern("INFO JobDescription: Evaluating");
        }
        try (Stream<Path> files = Files.walk(temp.resolve("cluster"))) {
            assertThat(files.filter(file -> file.toString().matches(".*/app-[^/]*/\\d+/stderr")))
                    .as("executors get s3ca's compiler options, and after them the user's")
                    .anySatisfy(log -> assertThat(log)
                            .content()
                            .containsSubsequence("-XX:Tier4CompileThreshold=", Launcher.QUICK_START));
        }
        Run again = Launcher.run(
                temp, Map.of(), Launcher.S3CA, onCluster(), "--deploy-mode cluster", PLAN, Run.sample(), "--out", out);
        assertThat(again.status()).isOne();
        assertThat(again.err()).contains("is FAILED", "s3ca: the driver failed");
    }

    @Test
    void aLostExecutorAndAHalfDoneTaskChangeNothing() throws Exception {
        Map<String, String> settings = Map.of(
                "spark.executor.extraClassPath",
                System.getProperty("java.class.path"),
                "spark.executor.extraJavaOptions",
                Launcher.QUICK_START,
                "spark.executor.memory",
                "1g",
                "spark.locality.wait",
                "500ms");
        TestSpark.with(master, settings, () -> {
            SparkSession spark = TestSpark.get();
            Function<Layout, Table> open = layout -> Tables.open(
                    spark,
                    layout == Layout.EDGES ? Run.EDGES : Run.USERS,
                    new Reading(layout, ReadOptions.DEFAULT, notice -> {}));
            try (PricedGraph priced = PricedGraph.of(
                    EdgeLoader.load(open.apply(Layout.EDGES), false, null, 4, Progress.SILENT),
                    open.apply(Layout.USERS))) {
                Deployment undisturbed = plan(priced, UnaryOperator.identity());
                for (boolean fatal : List.of(false, true)) {
                    Path trace = temp.resolve("struck-" + fatal);
                    AtomicInteger asked = new AtomicInteger();
                    assertThat(plan(
                                    priced,
                                    query -> asked.incrementAndGet() == 6
                                            ? new Sabotaged(query, trace.toString(), fatal)
                                            : query))
                            .isEqualTo(undisturbed);
                    assertThat(Long.parseLong(Files.readString(trace)))
                            .isNotEqualTo(ProcessHandle.current().pid());
                }
                Deployment byDefault = planByDefault(priced, () -> {});
                Path trace = temp.resolve("struck-default");
                assertThat(planByDefault(priced, () -> killAnExecutor(priced, trace.toString())))
                        .isEqualTo(byDefault);
                assertThat(trace).exists();
            }
            return null;
        });
    }

    /** Takes down one executor, and with it its shards and its copy of the graph. */
    private static void killAnExecutor(PricedGraph priced, String trace) {
        priced.graph().root().read((prices, totals) -> {
            try {
                Files.createFile(Path.of(trace));
                Runtime.getRuntime().halt(Launcher.KILLED);
                return true;
            } catch (IOException struckAlready) {
                return false;
            }
        });
    }

    /** Plans with the default planner, and runs something after each of its phases. */
    private static Deployment planByDefault(PricedGraph priced, Runnable midway) {
        return Plans.run(search(priced), new PlusPlanner((key, work, complete) -> {
            QueryAnswer found = work.get();
            midway.run();
            return found;
        }));
    }

    private static Search search(PricedGraph priced) {
        return RulesChoice.search(
                Plans.rate(3000, 0.99),
                priced.graph(),
                new Sampling(0, false, 1),
                SearchClock.unlimited(),
                Progress.SILENT);
    }

    /** The first task to meet this question does half its blocks, then fails or takes its executor down. */
    private record Sabotaged(WorldQuery query, String trace, boolean fatal) implements WorldQuery {
        @Override
        public QueryAnswer ask(SamplingGraph samplingGraph, Worlds worlds, int from, int to) {
            QueryAnswer half = query.ask(samplingGraph, worlds, from, (from + to) / 2);
            try {
                Files.writeString(
                        Path.of(trace), String.valueOf(ProcessHandle.current().pid()), StandardOpenOption.CREATE_NEW);
            } catch (IOException struckAlready) {
                return QueryAnswer.merge(List.of(half, query.ask(samplingGraph, worlds, (from + to) / 2, to)));
            }
            if (fatal) {
                Runtime.getRuntime().halt(Launcher.KILLED);
            }
            throw new IllegalStateException("failing half-way");
        }

        @Override
        public long fingerprint() {
            return query.fingerprint();
        }
    }

    private static Deployment plan(PricedGraph priced, UnaryOperator<WorldQuery> tamper) {
        try (SparkSampler sampler =
                new SparkSampler(new JavaSparkContext(TestSpark.get().sparkContext()))) {
            Sampler tampered = (graph, worlds, query) -> sampler.ask(graph, worlds, tamper.apply(query));
            return Plans.run(
                    search(priced),
                    new S3caPlanner(
                            S3caPlanner.Parameters.DEFAULT,
                            new WorkingSetLoader(priced.graph(), tampered, 1000, Long.MAX_VALUE)));
        }
    }

    private static List<Object> onCluster() {
        return List.of(
                "--master",
                master,
                "--extra-properties-file",
                Path.of("conf/spark-standalone.properties").toAbsolutePath(),
                "--executor-memory 1g --conf spark.executor.extraJavaOptions=" + Launcher.QUICK_START,
                "--conf spark.driver.extraJavaOptions=" + Launcher.QUICK_START);
    }
}
