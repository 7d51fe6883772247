package s3ca.spark;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;

/** How many cores each executor has been given. Spark has no public way to ask. */
final class ExecutorCores {
    private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\d+|\\*)\\s*(?:,.*)?])?");

    private ExecutorCores() {}

    /** One where the settings do not say: the machine's other cores may be someone else's. */
    static int of(SparkConf conf) {
        Matcher local = LOCAL.matcher(conf.get("spark.master"));
        if (!local.matches()) {
            return conf.getInt("spark.executor.cores", 1);
        }
        String threads = local.group(1);
        return threads == null
                ? 1
                : threads.equals("*") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(threads);
    }
}
