package s3ca.cli;

import java.util.Arrays;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.spark.KryoClasses;
import s3ca.store.Storage;

/** The Spark session of one command, started when first needed. Settings from {@code spark-submit} always win. */
final class Sessions implements AutoCloseable {
    /**
     * Keeps the JVM's optimising compiler for code that stays hot. On what Spark only runs while it starts, it would take as long as
     * the tasks of a short plan do. {@code submit/s3ca} gives the driver the same.
     */
    static final String LATE_OPTIMISING = "-XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=12000"
            + " -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=100000";

    private static final Map<String, String> DEFAULTS = Map.of(
            "spark.app.name", "s3ca",
            "spark.master", "local[*]",
            "spark.ui.showConsoleProgress", "false",
            // Jobs are short and many; waiting for the executor that has a block costs more than fetching it.
            "spark.locality.wait", "500ms",
            // Spark's garbage collector hook is what frees the shuffle files of finished passes.
            "spark.cleaner.periodicGC.interval", "5min");
    private static final Map<String, String> LOCAL_DEFAULTS = Map.of(
            "spark.driver.host", "127.0.0.1",
            "spark.driver.bindAddress", "127.0.0.1",
            "spark.ui.enabled", "false",
            // Or a task that runs out of memory ends the process, before the cause can be told.
            "spark.executor.killOnFatalError.depth", "0");

    private final @Nullable SparkSession given;
    private @Nullable SparkSession started;

    /** Takes the session of a program that a command runs within, if there is one. */
    Sessions(@Nullable SparkSession given) {
        this.given = given;
    }

    boolean isEmbedded() {
        return given != null;
    }

    SparkSession get() {
        if (given != null) {
            return given;
        }
        if (SparkSession.getDefaultSession().isDefined()) {
            return SparkSession.getDefaultSession().get();
        }
        SparkConf conf = new SparkConf();
        DEFAULTS.forEach(conf::setIfMissing);
        conf.setIfMissing("spark.executor.defaultJavaOptions", LATE_OPTIMISING);
        if (conf.get("spark.master").startsWith("local")) {
            LOCAL_DEFAULTS.forEach(conf::setIfMissing);
        }
        if (hasMetastore(conf)) {
            conf.setIfMissing("spark.sql.catalogImplementation", "hive");
        }
        KryoClasses.addTo(conf);
        started = SparkSession.builder().config(conf).getOrCreate();
        return started;
    }

    boolean wasStarted() {
        return started != null;
    }

    /** Whether the cluster has a Hive metastore, which a submitted job sees only if it asks. */
    private static boolean hasMetastore(SparkConf conf) {
        ClassLoader classes = Thread.currentThread().getContextClassLoader();
        return classes.getResource("org/apache/spark/sql/hive/HiveSessionStateBuilder.class") != null
                && (classes.getResource("hive-site.xml") != null
                        || Arrays.stream(conf.getAll())
                                .anyMatch(setting -> setting._1().contains("hive.metastore.")));
    }

    /** That of the given session, if there is one. */
    Configuration configuration() {
        return given == null ? hadoopConfiguration() : Storage.configuration(given);
    }

    /** File systems as Spark will see them, without waiting for it to start. */
    static Configuration hadoopConfiguration() {
        return SparkSession.getDefaultSession().isDefined()
                ? Storage.configuration(SparkSession.getDefaultSession().get())
                : SparkHadoopUtil.get().newConfiguration(new SparkConf());
    }

    /**
     * Silences the log of a driver at the user's console, failed tasks included: their cause comes as one message. The
     * log of a driver on the cluster is all there is to see, and stays as the cluster sets it.
     */
    static void setUpLogging(boolean verbose) {
        if (!verbose && SparkSession.getDefaultSession().isEmpty() && !runsOnCluster(new SparkConf())) {
            var quiet = ConfigurationBuilderFactory.newConfigurationBuilder();
            // With an appender, or Spark takes logging to be unconfigured and puts its own defaults in.
            quiet.add(quiet.newAppender("none", "Null"))
                    .add(quiet.newRootLogger(Level.OFF).add(quiet.newAppenderRef("none")));
            Configurator.reconfigure(quiet.build(false));
        }
    }

    static boolean runsOnCluster(SparkConf conf) {
        // On Kubernetes the driver's pod submits the job again, in client mode.
        return conf.get("spark.submit.deployMode", "client").equals("cluster")
                || conf.getBoolean("spark.kubernetes.submitInDriver", false);
    }

    @Override
    public void close() {
        if (started != null) {
            started.stop();
        }
    }
}
