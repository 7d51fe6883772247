package s3ca.run;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import s3ca.spark.Distributed;

/** A table that is held in columns. A deep plan has a row for nearly every user, so rows are only made on the executors, as they are read. */
interface RowSource extends Serializable {
    int ROWS_PER_TASK = 500_000;

    StructType schema();

    int size();

    Row row(int place);

    default Dataset<Row> frame(SparkSession spark) {
        return spark.createDataFrame(
                Distributed.range(JavaSparkContext.fromSparkContext(spark.sparkContext()), size() / ROWS_PER_TASK + 1)
                        .unpack(
                                this,
                                (task, all) -> IntStream.range(
                                                task * ROWS_PER_TASK, Math.min(all.size(), (task + 1) * ROWS_PER_TASK))
                                        .mapToObj(all::row)
                                        .iterator()),
                schema());
    }
}
