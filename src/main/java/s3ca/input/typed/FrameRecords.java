package s3ca.input.typed;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.ValueRecords;

/** The rows of one partition of a data frame. */
final class FrameRecords extends ValueRecords {
    /** What the frame holds: the bound columns in order, with their types. */
    record Shape(String name, Binding binding, List<DataType> types, boolean binaryIds, ValueRecords.Cells cells)
            implements Serializable {}

    private final Iterator<InternalRow> rows;
    private final Shape shape;
    private final List<Column> columns;
    private long count;

    FrameRecords(Iterator<InternalRow> rows, Shape shape) {
        super(shape.binding(), shape.cells());
        this.rows = rows;
        this.shape = shape;
        columns = shape.binding().inRows();
    }

    static boolean canRead(Column column, DataType type) {
        return (column.takesTimes() && isTime(type))
                || type instanceof NumericType
                || type instanceof StringType
                || List.of(DataTypes.BinaryType, DataTypes.BooleanType, DataTypes.NullType)
                        .contains(type);
    }

    @Override
    public boolean next() {
        if (!rows.hasNext()) {
            return false;
        }
        InternalRow row = rows.next();
        count++;
        for (int at = 0; at < columns.size(); at++) {
            read(columns.get(at), row, at, shape.types().get(at));
        }
        return true;
    }

    @Override
    public String where() {
        return shape.name() + ", partition " + TaskContext.getPartitionId() + ", row " + count;
    }

    private void read(Column column, InternalRow row, int at, DataType type) {
        if (row.isNullAt(at)) {
            set(column, "");
        } else if (type instanceof LongType) {
            set(column, row.getLong(at));
        } else if (type instanceof IntegerType) {
            set(column, (long) row.getInt(at));
        } else if (type instanceof DoubleType) {
            set(column, row.getDouble(at));
        } else if (type instanceof FloatType) {
            set(column, row.getFloat(at));
        } else if (type instanceof StringType) {
            set(column, row.getUTF8String(at).getBytes(), false);
        } else if (type instanceof BinaryType) {
            set(column, row.getBinary(at), shape.binaryIds() && column.isId());
        } else if (type instanceof DecimalType decimal) {
            set(column, row.getDecimal(at, decimal.precision(), decimal.scale()).toJavaBigDecimal());
        } else if (isTime(type)) {
            set(
                    column,
                    type.equals(DataTypes.DateType)
                            ? LocalDate.ofEpochDay(row.getInt(at)).toString()
                            : Instant.EPOCH
                                    .plus(row.getLong(at), ChronoUnit.MICROS)
                                    .toString());
        } else if (row.get(at, type) instanceof Number small) {
            set(column, small.longValue());
        } else {
            set(column, Boolean.toString(row.getBoolean(at)));
        }
    }

    private static boolean isTime(DataType type) {
        return type.equals(DataTypes.DateType)
                || type.equals(DataTypes.TimestampType)
                || type.equals(DataTypes.TimestampNTZType);
    }
}
