package s3ca.store;

import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;
import org.apache.parquet.hadoop.ParquetOutputFormat;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/**
 * Writes rows as a folder of Parquet files, one for each partition, through Hadoop's commit protocol. Spark SQL would write the
 * same, but takes the driver several seconds to start, and a plan has no other use for it.
 */
public final class ParquetOutput extends ParquetOutputFormat<Row> {
    /** For Hadoop, which makes one in each task. */
    public ParquetOutput() {
        super(new ParquetRows());
    }

    /** The site's committer for this file system. Parquet's own always renames, which an object store does by copying. */
    @Override
    public synchronized OutputCommitter getOutputCommitter(TaskAttemptContext task) throws IOException {
        return PathOutputCommitterFactory.createCommitter(getOutputPath(task), task);
    }

    static void write(Path folder, StructType schema, JavaRDD<Row> rows) {
        Configuration conf = new Configuration(rows.context().hadoopConfiguration());
        ParquetRows.setSchema(conf, schema);
        conf.set(COMPRESSION, CompressionCodecName.SNAPPY.name());
        conf.set(JOB_SUMMARY_LEVEL, JobSummaryLevel.NONE.name());
        // Readers that cache files by name must not take a new table for the one that it replaces.
        conf.set(BASE_OUTPUT_NAME, "part-" + UUID.randomUUID());
        rows.mapToPair(row -> new Tuple2<>(null, row))
                .saveAsNewAPIHadoopFile(folder.toString(), Void.class, Row.class, ParquetOutput.class, conf);
    }
}
