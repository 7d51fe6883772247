package s3ca.store;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import s3ca.spark.Distributed;

/** A table that the driver holds. A deep plan has a row for nearly every user, so rows need only be made as they are read. */
public interface RowSource extends Serializable {
    int ROWS_PER_TASK = 500_000;

    /** A table whose rows have been made. */
    record Listed(StructType schema, List<Row> rows) implements RowSource {
        @Override
        public int size() {
            return rows.size();
        }

        @Override
        public Row row(int place) {
            return rows.get(place);
        }
    }

    StructType schema();

    int size();

    Row row(int place);

    default JavaRDD<Row> distributed(SparkSession spark) {
        return Distributed.range(JavaSparkContext.fromSparkContext(spark.sparkContext()), size() / ROWS_PER_TASK + 1)
                .unpack(
                        this,
                        (task, all) -> IntStream.range(
                                        task * ROWS_PER_TASK, Math.min(all.size(), (task + 1) * ROWS_PER_TASK))
                                .mapToObj(all::row)
                                .iterator());
    }

    default Dataset<Row> frame(SparkSession spark) {
        return spark.createDataFrame(distributed(spark), schema());
    }
}
