package s3ca.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;
import s3ca.model.Prices;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/** A cursor over some rows of a table. Whatever it cannot read is refused with the file, the row and the cause. */
public abstract class Records implements Closeable {
    private static final Set<String> YES = Set.of("true", "t", "yes", "y", "1", "1.0", "wahr", "ja", "vrai", "oui");
    private static final Set<String> NO = Set.of("false", "f", "no", "n", "0", "0.0", "falsch", "nein", "faux", "non");
    private static final Set<String> MISSING = Set.of("", "\\N", "NULL", "null", "NA", "N/A", "#N/A");

    private static final Set<String> NO_NUMBER =
            Set.of("NaN", "nan", "None", "<NA>", "n/a", "Null", "(null)", "[NULL]");

    /** From {@link #integer}, for a field that has to be read as text. */
    protected static final long NO_INTEGER = Long.MIN_VALUE;

    private Binding binding;
    private final boolean stored;
    private long restoredIds;
    private @Nullable BadRows counter;

    /** With {@code stored}, ids are taken just as they are. */
    protected Records(Binding binding, boolean stored) {
        this.binding = binding;
        this.stored = stored;
    }

    public abstract boolean next();

    /** The file and row at hand. This may read the file again, so it is for errors only. */
    public abstract String where();

    /** The row's own field without surrounding space; empty if there is none. */
    protected abstract String field(Column column);

    /** The row's own field if it is plainly an integer, which spares making a string of it; else {@link #NO_INTEGER}. */
    protected abstract long integer(Column column);

    /** The row's own field as a number. */
    protected abstract double real(Column column);

    /** Whether the row's own field is a number by its type, which spares making a string of it. */
    protected boolean isNumber(Column column) {
        return false;
    }

    /** For a cursor that goes on into another file. */
    protected final void rebind(Binding next) {
        binding = next;
    }

    public boolean has(Column column) {
        return binding.has(column);
    }

    public final String text(Column column) {
        String given = binding.fromFolders()[column.slot()];
        return given == null ? field(column) : given;
    }

    /** Adds the id in this column to a list, and returns its number there. */
    public final int id(Column column, IdList.Builder ids) {
        long number = plainId(column);
        return number == NO_INTEGER ? ids.add(id(column)) : ids.add(number);
    }

    /** The id in this column, which must have one. */
    public final String id(Column column) {
        // A typed cell refuses here a number that cannot hold an id.
        plainId(column);
        String id = text(column);
        if (id.isEmpty() || id.equals("\\N")) {
            throw bad(column.header() + " is empty");
        }
        return restored(column, id);
    }

    /** Adds the ids at both ends of a tie to a list, and their numbers there to {@code ends}; or neither, if one is missing. */
    public final boolean tie(IdList.Builder ids, int[] ends) {
        long source = plainId(Column.SRC);
        long target = plainId(Column.DST);
        String sourceText = source == NO_INTEGER ? text(Column.SRC) : null;
        String targetText = target == NO_INTEGER ? text(Column.DST) : null;
        if ((sourceText != null && IdSpelling.isMissing(sourceText))
                || (targetText != null && IdSpelling.isMissing(targetText))) {
            return false;
        }
        ends[0] = sourceText == null ? ids.add(source) : ids.add(restored(Column.SRC, sourceText));
        ends[1] = targetText == null ? ids.add(target) : ids.add(restored(Column.DST, targetText));
        return true;
    }

    /** As {@link #id(Column, IdList.Builder)}, but {@link IdList#UNKNOWN} where the id is missing. */
    public final int idIfAny(Column column, IdList.Builder ids) {
        long number = plainId(column);
        if (number != NO_INTEGER) {
            return ids.add(number);
        }
        String id = text(column);
        return IdSpelling.isMissing(id) ? IdList.UNKNOWN : ids.add(restored(column, id));
    }

    /** Whether the row says of its own tie that it runs both ways. */
    public final boolean isMutual() {
        if (!has(Column.DIRECTION)) {
            return false;
        }
        String value = text(Column.DIRECTION).toLowerCase(Locale.ROOT);
        if (isFlag(value)) {
            String header = binding.headers().get(binding.position(Column.DIRECTION));
            return YES.contains(value) == header.toLowerCase(Locale.ROOT).contains("undirected");
        }
        return value.equals("undirected") || value.equals("mutual");
    }

    /** Whether the row only lists a user, with no tie, as an adjacency list can. Both ends are then that user. */
    public boolean isLoneUser() {
        return false;
    }

    /** Whether the rows come from a text file. */
    public boolean isText() {
        return false;
    }

    /** The comment lines met among the rows since this was last asked. */
    protected long comments() {
        return 0;
    }

    /** What was assumed since this was last asked. */
    public final Assumptions assumptions() {
        Assumptions met = new Assumptions(comments(), restoredIds);
        restoredIds = 0;
        return met;
    }

    @Override
    public void close() throws IOException {}

    public BadInputException bad(String cause) {
        return counter == null ? new BadInputException(where() + ": " + cause) : counter.refusal(cause);
    }

    final void refuseThrough(BadRows rows) {
        counter = rows;
    }

    public boolean isBlank(Column column) {
        return !has(column)
                || (!(binding.fromFolders()[column.slot()] == null && isNumber(column)) && isMissing(text(column)));
    }

    /** As {@link #isBlank}, or with any other stand-in for a missing number, such as NaN, which pandas writes. */
    public boolean holdsNoValue(Column column) {
        return !has(column)
                || ((binding.fromFolders()[column.slot()] == null && isNumber(column))
                        ? Double.isNaN(real(column))
                        : NO_NUMBER.contains(text(column)) || isMissing(text(column)));
    }

    public static boolean isMissing(String text) {
        return MISSING.contains(text);
    }

    public static boolean isYes(String text) {
        return YES.contains(text.toLowerCase(Locale.ROOT));
    }

    public static boolean isFlag(String text) {
        String value = text.toLowerCase(Locale.ROOT);
        return YES.contains(value) || NO.contains(value);
    }

    public double price(Column column) {
        double value = number(column);
        if (!(value >= 0 && value <= Prices.HIGHEST)) {
            throw badValue(column, value < 0 ? "is negative" : "is not a finite number");
        }
        return value + 0.0;
    }

    public double chance(Column column) {
        double value = number(column);
        if (!(value >= 0 && value <= 1)) {
            throw badValue(
                    column,
                    "is outside 0 to 1"
                            + (column == Column.PROBABILITY
                                    ? "; if the column is not a probability, set "
                                            + Options.PROBABILITY.to("weighted-cascade")
                                    : ""));
        }
        return value + 0.0;
    }

    public int count(Column column) {
        double value = number(column);
        if (!(value >= 0 && value == Math.rint(value) && Double.isFinite(value))) {
            throw badValue(column, "is not a whole number of 0 or more");
        }
        return (int) value;
    }

    public boolean flag(Column column) {
        String value = text(column).toLowerCase(Locale.ROOT);
        if (!isFlag(value)) {
            throw badValue(column, "is not true/false, yes/no or 1/0");
        }
        return YES.contains(value);
    }

    /** The id in this column in its usual spelling, to find a row by. */
    public final String usualId(Column column) {
        return IdSpelling.usual(unpadded(text(column)));
    }

    /** Whether the file prints all ids with three decimals. */
    protected boolean padsIds() {
        return false;
    }

    private String unpadded(String id) {
        return padsIds() ? IdSpelling.withoutThreeDecimals(id) : id;
    }

    private long plainId(Column column) {
        return binding.fromFolders()[column.slot()] == null ? integer(column) : NO_INTEGER;
    }

    private String restored(Column column, String id) {
        String plain = stored ? id : IdSpelling.restored(unpadded(id));
        if (plain == null) {
            throw badValue(column, "is a rounded number, so users may have been merged; export the ids again, as text");
        }
        restoredIds += plain.equals(id) ? 0 : 1;
        return plain;
    }

    public double number(Column column) {
        return binding.fromFolders()[column.slot()] == null ? real(column) : parse(column, '.', true);
    }

    protected final double parse(Column column, char mark, boolean pointIsUsual) {
        try {
            return Numbers.parse(text(column), mark, column.isChance(), pointIsUsual);
        } catch (NumberFormatException e) {
            throw badValue(column, String.valueOf(e.getMessage()));
        }
    }

    public final BadInputException badValue(Column column, String cause) {
        return bad(column.header() + " "
                + (text(column).isEmpty() ? "is empty" : Labels.quoted(text(column)) + " " + cause));
    }

    /** Strips what looks like nothing in a spreadsheet, no-break spaces included. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isInvisible(text.charAt(from))) {
            from++;
        }
        while (from < to && isInvisible(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isInvisible(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b';
    }
}
