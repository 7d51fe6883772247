package s3ca.benchmark;

import org.apache.spark.sql.SparkSession;

/** The yardstick for whole-process times: a Spark job that only converts an edge list to Parquet. */
public final class BareConversion {
    private BareConversion() {}

    /** Takes the edge list, its delimiter and the output folder. */
    public static void main(String[] args) {
        SparkSession spark = SparkSession.builder()
                .appName("bare conversion")
                .config("spark.ui.enabled", false)
                .getOrCreate();
        spark.read()
                .option("sep", args[1])
                .option("comment", "#")
                .schema("src long, dst long")
                .csv(args[0])
                .write()
                .mode("overwrite")
                .parquet(args[2]);
        spark.stop();
    }
}
