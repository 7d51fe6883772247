package s3ca.input;

import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import s3ca.model.wording.Labels;
import s3ca.spark.Distributed;

/** Shares the files of a table out among tasks. */
public final class FileTasks {
    /** Above the size of a text file's head, so that titles and headers all lie in the first range. */
    private static final long FEWEST_BYTES = 4L << 20;

    private static final long MOST_BYTES = 64L << 20;

    /** Opens a cursor over one task's part, on an executor. */
    @FunctionalInterface
    public interface Opener<P> extends Serializable {
        Records open(Configuration conf, P part);
    }

    private FileTasks() {}

    public static long bytesPerTask(JavaSparkContext spark, List<DataFile> files) {
        long bytes = files.stream().mapToLong(DataFile::length).sum();
        return Math.max(FEWEST_BYTES, Math.min(MOST_BYTES, bytes / spark.defaultParallelism() + 1));
    }

    /** One task for each part. */
    public static <P, T> Distributed<T> scan(
            JavaSparkContext spark, List<P> parts, Opener<P> opener, Table.Chunker<T> chunker) {
        Broadcast<SerializableConfiguration> conf = shared(spark);
        return Distributed.of(spark, parts).flatMap(part -> {
            Records rows = opener.open(conf.value().value(), part);
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeStream(rows));
            return Table.chunks(rows, chunker);
        });
    }

    /** Broadcast, because every later job's lineage would otherwise carry a whole Hadoop configuration. */
    public static Broadcast<SerializableConfiguration> shared(JavaSparkContext spark) {
        return spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
    }

    public static String counted(String format, long files) {
        return files > 1 ? format + ", in " + Labels.count(files) + " parts" : format;
    }
}
