package s3ca.input.typed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.Declared;
import s3ca.input.IdType;
import s3ca.input.Reading;
import s3ca.input.Table;
import s3ca.input.ValueRecords;
import s3ca.input.detect.Binder;
import s3ca.input.detect.TieEnds;
import s3ca.model.BadInputException;
import s3ca.spark.Distributed;

/** A table that Spark SQL reads: a caller's data frame, or one from a warehouse. */
public final class FrameTable implements Table {
    static final int SAMPLE_ROWS = 2000;

    private final Dataset<Row> frame;
    private final Facts facts;
    private final FrameRecords.Shape shape;

    private FrameTable(Dataset<Row> source, String name, String format, Reading reading) {
        List<String> headers = List.of(source.columns());
        // By position, as headers may be repeated.
        Dataset<Row> numbered = source.toDF(
                IntStream.range(0, headers.size()).mapToObj(i -> "c" + i).toArray(String[]::new));
        // Each sample is a job, and several checks may ask for one column.
        Map<Integer, List<String>> samples = new HashMap<>();
        IntFunction<List<String>> texts = position -> samples.computeIfAbsent(
                position, unseen -> sample(numbered, at(position).cast(DataTypes.StringType)));
        Binding binding = new Binder(name, headers.size() == 1 ? reading.ofOneColumn() : reading, Map.of())
                .byName(headers, name, texts);
        frame = numbered.select(binding.inRows().stream()
                .map(column -> at(binding.position(column)))
                .toArray(org.apache.spark.sql.Column[]::new));
        List<DataType> types = Arrays.stream(frame.schema().fields())
                .map(StructField::dataType)
                .toList();
        List<IdType> idTypes = new ArrayList<>();
        for (int at = 0; at < types.size(); at++) {
            Column column = binding.inRows().get(at);
            DataType type = types.get(at);
            BadInputException.require(
                    FrameRecords.canRead(column, type), unreadable(name, column, type.simpleString()));
            if (column.isId()) {
                idTypes.add(idType(numbered, binding.position(column), type));
            }
        }
        IdType idType = idTypes.contains(IdType.BINARY)
                ? IdType.BINARY
                : idTypes.stream().reduce(IdType::and).orElse(IdType.LONG);
        if (idType == IdType.STRING) {
            TieEnds.check(name, binding, reading, texts);
        }
        facts = new Facts(name, format, binding, idType, Declared.NOTHING);
        shape = new FrameRecords.Shape(
                name, binding, types, idType == IdType.BINARY, ValueRecords.Cells.of(reading.options()));
    }

    public static Table of(Dataset<Row> frame, String name, String format, Reading reading) {
        return new FrameTable(frame, name, format, reading);
    }

    /** A column by a header that may hold dots or backticks. */
    public static org.apache.spark.sql.Column column(Dataset<Row> frame, String header) {
        return frame.col("`" + header.replace("`", "``") + "`");
    }

    static String unreadable(String name, Column column, String type) {
        return name + ": column '" + column.header() + "' has type " + type + ", which is neither a number nor text";
    }

    @Override
    public Facts facts() {
        return facts;
    }

    @Override
    public <T> Distributed<T> scan(Chunker<T> chunker) {
        FrameRecords.Shape columns = shape;
        return Distributed.pack(
                frame.queryExecution().toRdd().toJavaRDD(),
                rows -> Table.chunks(new FrameRecords(rows, columns), chunker));
    }

    private static IdType idType(Dataset<Row> numbered, int position, DataType type) {
        if (type.equals(DataTypes.BinaryType)) {
            return IdType.ofBytes(sample(numbered, at(position)));
        }
        return type.equals(DataTypes.IntegerType)
                ? IdType.INT
                : type instanceof NumericType ? IdType.LONG : IdType.STRING;
    }

    private static org.apache.spark.sql.Column at(int position) {
        return functions.col("c" + position);
    }

    private static <T> List<T> sample(Dataset<Row> numbered, org.apache.spark.sql.Column column) {
        return numbered.where(column.isNotNull()).select(column).takeAsList(SAMPLE_ROWS).stream()
                .map(row -> row.<T>getAs(0))
                .toList();
    }
}
