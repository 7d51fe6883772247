package s3ca.input.typed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import s3ca.input.DataFile;
import s3ca.input.FileTasks;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.spark.Distributed;

/** Some rows of a table that s3ca stored, read a whole column at a time into arrays. That spares Spark's copy of each row. */
public final class RowGroup {
    private final MessageType schema;
    private final PageReadStore pages;

    /** The values of a column, and where those of each row start: several for a list, none for a null. There may be spare places at the end. */
    public record Values<A>(int[] offsets, A values) {
        public boolean has(int row) {
            return offsets[row] < offsets[row + 1];
        }

        /** The values by row, of a column that must have one in each. */
        public A dense() {
            for (int row = 0; row < offsets.length; row++) {
                if (offsets[row] != row) {
                    throw new IllegalStateException("a value is missing");
                }
            }
            return values;
        }
    }

    private RowGroup(ParquetFileReader file, PageReadStore pages) {
        this.pages = pages;
        schema = file.getFileMetaData().getSchema();
    }

    /** Makes a value of each row group of some files. */
    public static <T> Distributed<T> read(
            JavaSparkContext spark, List<DataFile> files, Distributed.Task<RowGroup, T> reader) {
        Broadcast<SerializableConfiguration> conf = FileTasks.shared(spark);
        return Distributed.of(spark, ParquetPiece.tasks(spark, files))
                .flatMap(List::iterator)
                .flatMap(piece -> read(conf.value().value(), piece, reader).iterator());
    }

    /** The same for a small table, on the driver. */
    public static <T> List<T> read(Configuration conf, List<DataFile> files, Distributed.Task<RowGroup, T> reader) {
        return files.stream()
                .flatMap(
                        file -> read(conf, new ParquetPiece(0, file.path().toUri(), 0, file.length()), reader).stream())
                .toList();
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

    /** Adds the ids in a column to a list, and gives their numbers there. */
    public Values<int[]> ids(String name, IdType type, IdList.Builder ids) throws IOException {
        ColumnChunk chunk = chunk(
                name,
                switch (type) {
                    case INT -> PrimitiveTypeName.INT32;
                    case LONG -> PrimitiveTypeName.INT64;
                    case STRING, BINARY -> PrimitiveTypeName.BINARY;
                });
        int[] numbers = new int[chunk.entries()];
        return new Values<>(
                chunk.read((page, from) -> {
                    ValuesReader reader = page.reader();
                    for (int at = from; at < from + page.count; at++) {
                        numbers[at] = switch (type) {
                            case INT -> ids.add(reader.readInteger());
                            case LONG -> ids.add(reader.readLong());
                            case STRING -> ids.add(reader.readBytes().toStringUsingUTF8());
                            case BINARY -> ids.add(IdType.hex(reader.readBytes().getBytes()));
                        };
                    }
                }),
                numbers);
    }

    public Values<String[]> texts(String name) throws IOException {
        ColumnChunk chunk = chunk(name, PrimitiveTypeName.BINARY);
        String[] values = new String[chunk.entries()];
        return new Values<>(
                chunk.read((page, from) -> {
                    ValuesReader reader = page.reader();
                    for (int at = from; at < from + page.count; at++) {
                        values[at] = reader.readBytes().toStringUsingUTF8();
                    }
                }),
                values);
    }

    public Values<int[]> ints(String name) throws IOException {
        ColumnChunk chunk = chunk(name, PrimitiveTypeName.INT32);
        int[] values = new int[chunk.entries()];
        return new Values<>(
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

    public Values<double[]> doubles(String name) throws IOException {
        ColumnChunk chunk = chunk(name, PrimitiveTypeName.DOUBLE);
        double[] values = new double[chunk.entries()];
        return new Values<>(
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

    public Values<boolean[]> flags(String name) throws IOException {
        ColumnChunk chunk = chunk(name, PrimitiveTypeName.BOOLEAN);
        boolean[] values = new boolean[chunk.entries()];
        return new Values<>(
                chunk.read((page, from) -> {
                    ValuesReader reader = page.reader();
                    for (int at = from; at < from + page.count; at++) {
                        values[at] = reader.readBoolean();
                    }
                }),
                values);
    }

    public boolean has(String name) {
        return schema.containsField(name);
    }

    private ColumnChunk chunk(String name, PrimitiveTypeName type) throws IOException {
        ColumnDescriptor column = column(name);
        // Plain pages are copied as they are, and bytes of another type would pass for numbers.
        if (column.getPrimitiveType().getPrimitiveTypeName() != type) {
            throw new IllegalStateException("its column " + name + " is not of type " + type);
        }
        return new ColumnChunk(column, pages.getPageReader(column), Math.toIntExact(pages.getRowCount()));
    }

    private ColumnDescriptor column(String name) {
        return schema.getColumns().stream()
                .filter(column -> column.getPath()[0].equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("it has no column " + name));
    }

    /** So many rows of a column, with NaN for a null, or for all if the column is missing. */
    public double[] doublesOrNaN(String name, int count) throws IOException {
        Values<double[]> column = has(name) ? doubles(name) : null;
        return IntStream.range(0, count)
                .mapToDouble(
                        row -> column != null && column.has(row) ? column.values()[column.offsets()[row]] : Double.NaN)
                .toArray();
    }
}
