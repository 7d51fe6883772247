package s3ca.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import s3ca.model.wording.Labels;

/** A cursor whose subclass fills in each row, a cell for each of our columns, as an integer, a real number or text. */
public abstract class ValueRecords extends Records {
    private enum Kind {
        INTEGER,
        DOUBLE,
        FLOAT,
        TEXT
    }

    private final Kind[] kinds = new Kind[Column.values().length];
    private final long[] integers = new long[kinds.length];
    private final double[] reals = new double[kinds.length];
    private final String[] texts = new String[kinds.length];
    private final Cells cells;

    /**
     * How cells are to be taken.
     *
     * @param decimalMark that of numbers in text cells
     * @param stored whether ids are taken just as they are
     */
    public record Cells(char decimalMark, boolean stored) implements Serializable {
        public static Cells of(ReadOptions options) {
            return new Cells(Objects.requireNonNullElse(options.decimalMark(), Numbers.UNSURE), options.stored());
        }
    }

    protected ValueRecords(Binding binding, Cells cells) {
        super(binding, cells.stored());
        this.cells = cells;
        clear();
    }

    protected final void clear() {
        Arrays.fill(kinds, Kind.TEXT);
        Arrays.fill(texts, "");
    }

    protected final void set(Column column, long value) {
        kinds[column.slot()] = Kind.INTEGER;
        integers[column.slot()] = value;
    }

    protected final void set(Column column, double value) {
        kinds[column.slot()] = Kind.DOUBLE;
        reals[column.slot()] = value;
    }

    protected final void set(Column column, float value) {
        kinds[column.slot()] = Kind.FLOAT;
        // Through its digits, so that a float's 0.1 is the same number as a text's.
        reals[column.slot()] = Double.parseDouble(Float.toString(value));
    }

    protected final void set(Column column, BigDecimal value) {
        if (column.isId()) {
            BigDecimal stripped = value.stripTrailingZeros();
            set(column, (stripped.scale() <= 0 ? stripped : value).toPlainString());
        } else {
            set(column, value.doubleValue());
        }
    }

    /** An empty text stands for no value. */
    protected final void set(Column column, String value) {
        kinds[column.slot()] = Kind.TEXT;
        texts[column.slot()] = trim(value);
    }

    /** Bytes that are a binary id, or else text. */
    protected final void set(Column column, byte[] value, boolean binary) {
        String text = binary ? IdType.hex(value) : new String(value, UTF_8);
        if (column.isId() && text.indexOf('\ufffd') >= 0 && !Arrays.equals(text.getBytes(UTF_8), value)) {
            throw bad(column.header() + " " + Labels.quoted(IdType.hex(value)) + " is binary, among ids that are text");
        }
        set(column, text);
    }

    @Override
    protected final String field(Column column) {
        double real = reals[column.slot()];
        return switch (kinds[column.slot()]) {
            case INTEGER -> Long.toString(integers[column.slot()]);
            case TEXT -> texts[column.slot()];
            case DOUBLE, FLOAT -> real == (long) real ? Long.toString((long) real) : Double.toString(real);
        };
    }

    @Override
    protected final long integer(Column column) {
        Kind kind = kinds[column.slot()];
        if (kind == Kind.INTEGER) {
            return integers[column.slot()];
        }
        double real = reals[column.slot()];
        if (kind == Kind.TEXT || Double.isNaN(real)) {
            return NO_INTEGER;
        }
        if (real != Math.rint(real) || Math.abs(real) >= (kind == Kind.DOUBLE ? 0x1p53 : 0x1p24)) {
            throw badValue(column, "is a floating-point number that does not hold an id exactly");
        }
        return (long) real;
    }

    @Override
    protected final boolean isNumber(Column column) {
        return kinds[column.slot()] != Kind.TEXT;
    }

    @Override
    protected final double real(Column column) {
        return switch (kinds[column.slot()]) {
            case INTEGER -> (double) integers[column.slot()];
            case TEXT -> parse(column, cells.decimalMark(), true);
            case DOUBLE, FLOAT -> reals[column.slot()];
        };
    }
}
