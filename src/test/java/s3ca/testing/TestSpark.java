package s3ca.testing;

import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** The one Spark session that tests share. */
public final class TestSpark {
    private static final String USUAL = "local[" + Integer.getInteger("s3ca.cores", 1) + "]";

    private TestSpark() {}

    public static synchronized SparkSession get() {
        return SparkSession.getDefaultSession().isDefined()
                ? SparkSession.getDefaultSession().get()
                : start(USUAL, Map.of());
    }

    /** Runs some work in a session of its own. */
    public static synchronized <T> T with(String master, Map<String, String> settings, Callable<T> work)
            throws Exception {
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
        SparkSession own = start(master, settings);
        try {
            return work.call();
        } finally {
            own.stop();
        }
    }

    private static SparkSession start(String master, Map<String, String> settings) {
        SparkConf conf = new SparkConf()
                .setMaster(master)
                .setAppName("s3ca tests")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1")
                .set("spark.sql.warehouse.dir", "target/warehouse");
        settings.forEach(conf::set);
        return SparkSession.builder().config(conf).getOrCreate();
    }
}
