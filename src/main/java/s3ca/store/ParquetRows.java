package s3ca.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetOutputFormat;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.util.SerializationUtil;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Rows as Parquet records, laid out as Spark SQL does. Lists are arrays of ints or of doubles. */
final class ParquetRows extends WriteSupport<Row> {
    private static final String SCHEMA = "s3ca.parquet.schema";
    private static final String LIST = "list";
    private static final String ELEMENT = "element";
    private static final Map<DataType, PrimitiveTypeName> PRIMITIVES = Map.of(
            DataTypes.BooleanType, PrimitiveTypeName.BOOLEAN,
            DataTypes.IntegerType, PrimitiveTypeName.INT32,
            DataTypes.LongType, PrimitiveTypeName.INT64,
            DataTypes.FloatType, PrimitiveTypeName.FLOAT,
            DataTypes.DoubleType, PrimitiveTypeName.DOUBLE,
            DataTypes.StringType, PrimitiveTypeName.BINARY,
            DataTypes.BinaryType, PrimitiveTypeName.BINARY);

    private static final Set<PrimitiveTypeName> INTEGERS = Set.of(PrimitiveTypeName.INT32, PrimitiveTypeName.INT64);

    private List<Type> columns = List.of();
    private @Nullable RecordConsumer consumer;

    private static MessageType message(StructType schema) {
        List<Type> columns = Arrays.stream(schema.fields())
                .map(field -> type(
                        field.name(),
                        field.dataType(),
                        field.nullable() ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED))
                .toList();
        return new MessageType("s3ca", columns);
    }

    static void setSchema(Configuration conf, StructType schema) {
        try {
            // Parquet's text form of a schema cannot hold every name.
            SerializationUtil.writeObjectToConfAsBase64(SCHEMA, schema, conf);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Integers are mostly users, too many for a dictionary, and filling one only to drop it doubles the time.
        message(schema).getColumns().stream()
                .filter(column -> INTEGERS.contains(column.getPrimitiveType().getPrimitiveTypeName()))
                .forEach(column -> conf.setBoolean(
                        ParquetOutputFormat.ENABLE_DICTIONARY + "#" + String.join(".", column.getPath()), false));
    }

    private static Type type(String name, DataType type, Type.Repetition repetition) {
        if (type instanceof ArrayType list) {
            return Types.list(repetition)
                    .element(type(ELEMENT, list.elementType(), Type.Repetition.REQUIRED))
                    .named(name);
        }
        return Types.primitive(requireNonNull(PRIMITIVES.get(type), name), repetition)
                .as(type.equals(DataTypes.StringType) ? LogicalTypeAnnotation.stringType() : null)
                .named(name);
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5's Parquet has no other.
    public WriteContext init(Configuration conf) {
        try {
            MessageType schema = message(SerializationUtil.readObjectFromConfAsBase64(SCHEMA, conf));
            columns = schema.getFields();
            return new WriteContext(schema, Map.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
        consumer = recordConsumer;
    }

    @Override
    public void write(Row row) {
        RecordConsumer out = requireNonNull(consumer);
        out.startMessage();
        for (int at = 0; at < columns.size(); at++) {
            Type column = columns.get(at);
            if (row.isNullAt(at) && column.isRepetition(Type.Repetition.OPTIONAL)) {
                continue;
            }
            Object value = requireNonNull(row.get(at), column.getName());
            out.startField(column.getName(), at);
            if (column.isPrimitive()) {
                add(out, column.asPrimitiveType().getPrimitiveTypeName(), value);
            } else {
                addList(out, value);
            }
            out.endField(column.getName(), at);
        }
        out.endMessage();
    }

    private static void add(RecordConsumer out, PrimitiveTypeName type, Object value) {
        switch (type) {
            case BOOLEAN -> out.addBoolean((Boolean) value);
            case INT32 -> out.addInteger((Integer) value);
            case INT64 -> out.addLong((Long) value);
            case FLOAT -> out.addFloat((Float) value);
            case DOUBLE -> out.addDouble((Double) value);
            default ->
                out.addBinary(
                        value instanceof byte[] bytes
                                ? Binary.fromConstantByteArray(bytes)
                                : Binary.fromString((String) value));
        }
    }

    private static void addList(RecordConsumer out, Object array) {
        int size = array instanceof int[] ints ? ints.length : ((double[]) array).length;
        out.startGroup();
        if (size > 0) {
            out.startField(LIST, 0);
            for (int at = 0; at < size; at++) {
                out.startGroup();
                out.startField(ELEMENT, 0);
                if (array instanceof int[] ints) {
                    out.addInteger(ints[at]);
                } else {
                    out.addDouble(((double[]) array)[at]);
                }
                out.endField(ELEMENT, 0);
                out.endGroup();
            }
            out.endField(LIST, 0);
        }
        out.endGroup();
    }
}
