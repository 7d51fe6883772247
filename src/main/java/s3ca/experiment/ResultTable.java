package s3ca.experiment;

import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import s3ca.spark.JobDescription;
import s3ca.store.Folder;
import s3ca.store.RowSource;

/** Writes the table of an experiment: one row for each cell and algorithm. */
final class ResultTable {
    private ResultTable() {}

    static void write(SparkSession spark, Folder target, List<ResultRow> rows) throws IOException {
        List<ResultColumn> columns = List.of(ResultColumn.values());
        StructType schema = DataTypes.createStructType(columns.stream()
                .map(column -> DataTypes.createStructField(column.header(), column.type(), true))
                .toList());
        RowSource table = new RowSource.Listed(
                schema,
                rows.stream()
                        .map(row -> RowFactory.create(
                                columns.stream().map(row::value).toArray()))
                        .toList());
        try (JobDescription jobs = new JobDescription(spark)) {
            jobs.set("Writing the results");
            target.parquet("results", spark, table);
        }
        target.csv("results.csv", table);
    }
}
