package s3ca.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** The type that ids came in, and go back out in. In between, a binary id is the text "0x" and its bytes in hex. */
public enum IdType {
    INT,
    LONG,
    STRING,
    BINARY;

    private static final String HEX_PREFIX = "0x";
    private static final Pattern HEX = Pattern.compile(HEX_PREFIX + "([0-9a-f]{2})++");

    public static String hex(byte[] id) {
        return id.length == 0 ? "" : HEX_PREFIX + HexFormat.of().formatHex(id);
    }

    /** Adds an id as a data frame holds it to a list, and returns its number there. */
    public static int add(Object id, IdList.Builder ids) {
        return id instanceof Number number
                ? ids.add(number.longValue())
                : ids.add(id instanceof byte[] bytes ? hex(bytes) : id.toString());
    }

    /** Some writers do not mark their text as text, so bytes count as binary only if some could not be an id's text. */
    public static IdType ofBytes(List<byte[]> sample) {
        return sample.stream()
                        .map(bytes -> new String(bytes, UTF_8))
                        .flatMapToInt(String::chars)
                        .anyMatch(c -> c == '\ufffd' || Character.isISOControl(c))
                ? BINARY
                : STRING;
    }

    public DataType sql() {
        return switch (this) {
            case INT -> DataTypes.IntegerType;
            case LONG -> DataTypes.LongType;
            case STRING -> DataTypes.StringType;
            case BINARY -> DataTypes.BinaryType;
        };
    }

    public Object value(IdList ids, int user) {
        return switch (this) {
            case INT -> (Object) (int) ids.number(user);
            case LONG -> (Object) ids.number(user);
            case STRING, BINARY -> value(ids.text(user));
        };
    }

    /** From an id's text, which this type must hold. */
    public Object value(String id) {
        return switch (this) {
            case INT -> (Object) Integer.valueOf(id);
            case LONG -> (Object) Long.valueOf(id);
            case STRING -> id;
            case BINARY -> HexFormat.of().parseHex(id, HEX_PREFIX.length(), id.length());
        };
    }

    /** The narrowest type that holds the ids of both. */
    public IdType and(IdType other) {
        if (this == other) {
            return this;
        }
        return (this == INT || this == LONG) && (other == INT || other == LONG) ? LONG : STRING;
    }

    /** The narrowest type from this one on that holds all these ids. */
    public IdType widenedFor(IdList ids) {
        IntStream users = IntStream.range(0, ids.size());
        if (this == BINARY) {
            return users.mapToObj(ids::text).allMatch(HEX.asMatchPredicate()) ? BINARY : STRING;
        }
        if (!ids.allNumbers()) {
            return STRING;
        }
        return this == INT && users.anyMatch(user -> ids.number(user) != (int) ids.number(user)) ? LONG : this;
    }
}
