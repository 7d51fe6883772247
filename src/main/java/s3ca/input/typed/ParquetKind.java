package s3ca.input.typed;

import java.util.Optional;
import java.util.UUID;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import s3ca.input.Column;
import s3ca.input.IdType;

/** What a Parquet column holds, as far as reading it goes. */
enum ParquetKind {
    INT,
    UNSIGNED_INT,
    LONG,
    UNSIGNED_LONG,
    FLOAT,
    DOUBLE,
    DECIMAL,
    BOOLEAN,
    TEXT,
    UUID,
    BYTES,
    DATE,
    TIMESTAMP,
    /** The timestamps of Impala and Hive, which Spark still writes by default. */
    INT96;

    /** Nothing for lists, structures and whatever else is neither a number, a time nor text. */
    static Optional<ParquetKind> of(Type field) {
        if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
            return Optional.empty();
        }
        LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
        if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation) {
            return Optional.of(DECIMAL);
        }
        if (meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation integer) {
            return Optional.of(
                    integer.getBitWidth() == Long.SIZE
                            ? (integer.isSigned() ? LONG : UNSIGNED_LONG)
                            : (integer.isSigned() || integer.getBitWidth() < Integer.SIZE ? INT : UNSIGNED_INT));
        }
        if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation) {
            return Optional.of(TIMESTAMP);
        }
        // By name, as older versions of the library lack some. A column of type UNKNOWN holds only nulls.
        if (meaning != null) {
            return switch (meaning.toString()) {
                case "STRING", "ENUM", "JSON", "UNKNOWN" -> Optional.of(TEXT);
                case "UUID" -> Optional.of(UUID);
                case "DATE" -> Optional.of(DATE);
                default -> Optional.empty();
            };
        }
        return switch (field.asPrimitiveType().getPrimitiveTypeName()) {
            case INT32 -> Optional.of(INT);
            case INT64 -> Optional.of(LONG);
            case FLOAT -> Optional.of(FLOAT);
            case DOUBLE -> Optional.of(DOUBLE);
            case BOOLEAN -> Optional.of(BOOLEAN);
            case BINARY, FIXED_LEN_BYTE_ARRAY -> Optional.of(BYTES);
            case INT96 -> Optional.of(INT96);
        };
    }

    IdType idType(boolean binaryIds) {
        return switch (this) {
            case INT -> IdType.INT;
            case UNSIGNED_INT, LONG, UNSIGNED_LONG, FLOAT, DOUBLE, DECIMAL -> IdType.LONG;
            case BOOLEAN, TEXT, UUID, DATE, TIMESTAMP, INT96 -> IdType.STRING;
            case BYTES -> binaryIds ? IdType.BINARY : IdType.STRING;
        };
    }

    boolean suits(Column column) {
        return column.takesTimes() || (this != DATE && this != TIMESTAMP && this != INT96);
    }
}
