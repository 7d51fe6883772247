package s3ca.input.typed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import s3ca.input.DataFile;
import s3ca.input.Parts;
import s3ca.spark.Distributed;

/** Some rows of a table that s3ca stored, read a whole column at a time into arrays. That spares Spark's copy of each row. */
public final class RowGroup {
    private final MessageType schema;
    private final PageReadStore pages;

    /** A column of lists, one after another, and where each starts. Each empty list leaves a spare place at the end of the values. */
    public record Lists<A>(int[] offsets, A values) {}

    private RowGroup(ParquetFileReader file, PageReadStore pages) {
        this.pages = pages;
        schema = file.getFileMetaData().getSchema();
    }

    /** Makes a value of each row group of some files. */
    public static <T> Distributed<T> read(
            JavaSparkContext spark, List<DataFile> files, Distributed.Task<RowGroup, T> reader) {
        Broadcast<SerializableConfiguration> conf = Parts.shared(spark);
        return Distributed.of(spark, ParquetPiece.tasks(spark, files))
                .flatMap(List::iterator)
                .flatMap(piece -> read(conf.value().value(), piece, reader).iterator());
    }

    private static <T> List<T> read(Configuration conf, ParquetPiece piece, Distributed.Task<RowGroup, T> reader) {
        List<T> values = new ArrayList<>();
        try (ParquetFileReader file = piece.open(conf)) {
            for (PageReadStore pages = file.readNextRowGroup(); pages != null; pages = file.readNextRowGroup()) {
                values.add(reader.apply(new RowGroup(file, pages)));
            }
        } catch (IOException | RuntimeException e) {
            throw piece.failure(e);
        }
        return values;
    }

    public int[] ints(String name) throws IOException {
        return intLists(name).values();
    }

    /** A column of either size of integer. */
    public long[] longs(String name) throws IOException {
        if (column(name).getPrimitiveType().getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT32) {
            return Arrays.stream(ints(name)).asLongStream().toArray();
        }
        ColumnChunk chunk = chunk(name);
        long[] values = new long[chunk.entries()];
        chunk.read((page, from) -> {
            ValuesReader reader = page.reader();
            for (int at = from; at < from + page.count; at++) {
                values[at] = reader.readLong();
            }
        });
        return values;
    }

    public void bytes(String name, Consumer<byte[]> taker) throws IOException {
        chunk(name).read((page, from) -> {
            ValuesReader reader = page.reader();
            for (int at = 0; at < page.count; at++) {
                taker.accept(reader.readBytes().getBytes());
            }
        });
    }

    public Lists<int[]> intLists(String name) throws IOException {
        ColumnChunk chunk = chunk(name);
        int[] values = new int[chunk.entries()];
        return new Lists<>(
                chunk.read((page, from) -> {
                    if (page.isPlain()) {
                        page.plain(Integer.BYTES).asIntBuffer().get(values, from, page.count);
                        return;
                    }
                    ValuesReader reader = page.reader();
                    for (int at = from; at < from + page.count; at++) {
                        values[at] = reader.readInteger();
                    }
                }),
                values);
    }

    public Lists<double[]> doubleLists(String name) throws IOException {
        ColumnChunk chunk = chunk(name);
        double[] values = new double[chunk.entries()];
        return new Lists<>(
                chunk.read((page, from) -> {
                    if (page.isPlain()) {
                        page.plain(Double.BYTES).asDoubleBuffer().get(values, from, page.count);
                        return;
                    }
                    ValuesReader reader = page.reader();
                    for (int at = from; at < from + page.count; at++) {
                        values[at] = reader.readDouble();
                    }
                }),
                values);
    }

    private ColumnChunk chunk(String name) throws IOException {
        ColumnDescriptor column = column(name);
        return new ColumnChunk(column, pages.getPageReader(column), Math.toIntExact(pages.getRowCount()));
    }

    private ColumnDescriptor column(String name) {
        return schema.getColumns().stream()
                .filter(column -> column.getPath()[0].equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("it has no column " + name));
    }
}
