package s3ca.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.spark.sql.SparkSession;
import s3ca.testing.SnapGraph;
import s3ca.testing.TestSpark;

/** Writes the inputs of the benchmarks. */
public final class Inputs {
    private Inputs() {}

    /** Takes "users GRAPH LAMBDA KAPPA FILE", or "text PREPARED FOLDER" for a prepared graph's edge list. */
    public static void main(String[] args) throws IOException {
        if (args[0].equals("users")) {
            SnapGraph.valueOf(args[1].toUpperCase(Locale.ROOT))
                    .writeUsers(Double.parseDouble(args[2]), Double.parseDouble(args[3]), Path.of(args[4]));
            return;
        }
        SparkSession spark = TestSpark.get();
        spark.read()
                .parquet(args[1] + "/friends")
                .selectExpr("`user`", "explode(friends)")
                .write()
                .option("sep", "\t")
                .csv(args[2]);
        spark.stop();
    }
}
