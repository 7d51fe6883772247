package s3ca.input.typed;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetInputFormat;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.api.java.JavaSparkContext;
import s3ca.input.DataFile;
import s3ca.input.FileTasks;
import s3ca.model.BadInputException;
import s3ca.spark.Failures;
import s3ca.store.Storage;

/**
 * The row groups whose middle lies within a range of a file's bytes.
 *
 * @param file its place among the files of its table
 */
record ParquetPiece(int file, URI path, long start, long end) implements Serializable {
    /** Large files are cut up, and small ones share a task. */
    static List<List<ParquetPiece>> tasks(JavaSparkContext spark, List<DataFile> files) {
        long size = FileTasks.bytesPerTask(spark, files);
        List<List<ParquetPiece>> tasks = new ArrayList<>();
        long taken = size;
        for (int at = 0; at < files.size(); at++) {
            DataFile file = files.get(at);
            for (long start = 0; start < file.length(); start += size) {
                long end = Math.min(file.length(), start + size);
                if (taken + end - start > size) {
                    tasks.add(new ArrayList<>());
                    taken = 0;
                }
                taken += end - start;
                tasks.get(tasks.size() - 1).add(new ParquetPiece(at, file.path().toUri(), start, end));
            }
        }
        return tasks;
    }

    String name() {
        return Storage.shown(new Path(path));
    }

    ParquetFileReader open(Configuration conf) throws IOException {
        Path whole = new Path(path);
        return ParquetFileReader.open(
                HadoopInputFile.fromPath(whole, conf),
                HadoopReadOptions.builder(conf, whole)
                        .withRange(start, end)
                        // Off by default, and an object store has no .crc files to fall back on.
                        .usePageChecksumVerification(
                                conf.getBoolean(ParquetInputFormat.PAGE_VERIFY_CHECKSUM_ENABLED, true))
                        .build());
    }

    /** What to throw for a failure to read this piece. */
    RuntimeException failure(Exception cause) {
        if (cause instanceof BadInputException bad) {
            return bad;
        }
        // The library reports a page that it cannot parse in a plain IOException; most other kinds may pass on a retry.
        return cause instanceof IOException passing
                        && passing.getClass() != IOException.class
                        && !(passing instanceof EOFException
                                || passing instanceof FileNotFoundException
                                || passing instanceof ChecksumException)
                ? new UncheckedIOException(passing)
                : damaged(name(), cause);
    }

    static BadInputException damaged(String name, Exception cause) {
        return new BadInputException(name + ": cannot be read as Parquet: " + Failures.firstLine(cause), cause);
    }
}
