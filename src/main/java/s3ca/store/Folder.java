package s3ca.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import s3ca.spark.Failures;

/** A folder on any file system, and the kinds of file that are written into it. */
public record Folder(FileSystem files, Path folder) {
    public Path path(String name) {
        return new Path(folder, name);
    }

    /** As a file for each partition. */
    public void parquet(String name, StructType schema, JavaRDD<Row> rows) {
        ParquetOutput.write(path(name), schema, rows);
    }

    /** As one file, so that every reader keeps the order. */
    public void parquet(String name, SparkSession spark, RowSource table) {
        parquet(name, table.schema(), table.distributed(spark).coalesce(1));
    }

    public void json(String name, Map<String, ?> object) throws IOException {
        text(name, Json.sealed(object));
    }

    public void text(String name, String content) throws IOException {
        bytes(name, content.getBytes(UTF_8));
    }

    public void bytes(String name, byte[] content) throws IOException {
        try (FSDataOutputStream out = files.create(path(name), true)) {
            out.write(content);
        } catch (FSError e) {
            throw unwritable(name, e);
        }
    }

    public void csv(String name, RowSource table) throws IOException {
        csv(
                name,
                List.of(table.schema().fieldNames()),
                () -> IntStream.range(0, table.size()).mapToObj(table::row).iterator());
    }

    public void csv(String name, List<String> headers, Iterable<Row> rows) throws IOException {
        try {
            CsvOutput.write(files.create(path(name), true), headers, rows);
        } catch (FSError e) {
            throw unwritable(name, e);
        }
    }

    /** Hadoop reports a full local disk as an Error, which callers would not catch. */
    private IOException unwritable(String name, FSError error) {
        return new IOException(
                Storage.shown(path(name)) + ": cannot be written: "
                        + Failures.firstLine(ExceptionUtils.getRootCause(error)),
                error);
    }
}
