package s3ca.input;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Ids as other tools leave them: stand-ins for no value, the label of a sum, and numbers in another format. */
public final class IdSpelling {
    /** By exact case: Nan and Na are names. */
    private static final Set<String> MISSING = Set.of(
            "",
            "\\N",
            "null",
            "NULL",
            "Null",
            "(null)",
            "<null>",
            "[NULL]",
            "NA",
            "<NA>",
            "N/A",
            "n/a",
            "#N/A",
            "NaN",
            "nan",
            "NaT",
            "None",
            "none",
            "nil",
            "undefined",
            "(blank)",
            "(not set)",
            "-",
            "?",
            "#REF!",
            "#VALUE!");

    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)((grand|sub)[ _-]?)?(totals?|totale|totaal|sum|summe|gesamt(ergebnis)?|average|\u5408\u8ba1):?");
    private static final Pattern ZERO_FRACTION = Pattern.compile("(-?(?:0|[1-9]\\d*))[.,]0+");
    /** Where a point separates thousands, 1.000 lies between 999 and 1.001. */
    private static final Pattern WHOLE_THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}\\.000");

    private static final Pattern THOUSANDS =
            Pattern.compile("-?[1-9]\\d{0,2}([,'\u2019\u00a0\u202f])\\d{3}(\\1\\d{3})*");
    /** With a point or a sign, since 12e45 may be hexadecimal. */
    private static final Pattern SCIENTIFIC = Pattern.compile("-?\\d(?:[.,](\\d+)[eE]\\+?|[eE]\\+)\\d{1,3}");

    private static final BigDecimal LARGEST_EXACT_DOUBLE = BigDecimal.valueOf(1L << 53);
    private static final int ROUNDED_DIGITS = 6;

    private IdSpelling() {}

    public static boolean isMissing(String id) {
        // A spreadsheet fills a cell that is too narrow with hashes.
        return (id.length() < 10 && MISSING.contains(id)) || (id.startsWith("###") && id.endsWith("###"));
    }

    public static boolean isTotal(String id) {
        return TOTAL.matcher(id).matches();
    }

    /** Whether all these ids were printed with three decimals, so that 1.000 among them is 1. */
    public static boolean haveThreeDecimals(List<String> ids) {
        return ids.stream().filter(id -> !isMissing(id)).allMatch(id -> id.endsWith(".000"))
                && !ids.stream().allMatch(IdSpelling::isMissing);
    }

    static String withoutThreeDecimals(String id) {
        return WHOLE_THOUSANDS.matcher(id).matches() ? id.substring(0, id.indexOf('.')) : id;
    }

    /** The one spelling of all that stand for the same id: accents composed, and numbers plain. */
    public static String usual(String id) {
        String plain = Objects.requireNonNullElse(restored(id), id);
        return Normalizer.isNormalized(plain, Normalizer.Form.NFC)
                ? plain
                : Normalizer.normalize(plain, Normalizer.Form.NFC);
    }

    /** The id as it was before a tool reformatted it, the same string if none did, or null if digits were lost. */
    static @Nullable String restored(String id) {
        if (id.length() > 3 && id.startsWith("=\"") && id.endsWith("\"")) {
            return id.substring(2, id.length() - 1);
        }
        if (!mayBeFormatted(id)) {
            return id;
        }
        if (THOUSANDS.matcher(id).matches()) {
            return id.replaceAll("[^0-9-]", "");
        }
        Matcher fraction = ZERO_FRACTION.matcher(id);
        if (fraction.matches() && !WHOLE_THOUSANDS.matcher(id).matches()) {
            return new BigDecimal(fraction.group(1)).abs().compareTo(LARGEST_EXACT_DOUBLE) < 0
                    ? fraction.group(1)
                    : null;
        }
        Matcher scientific = SCIENTIFIC.matcher(id);
        return scientific.matches() ? fromScientific(id, scientific.group(1)) : id;
    }

    /** A quick test that spares the patterns for nearly all text ids. */
    private static boolean mayBeFormatted(String id) {
        boolean marked = false;
        for (int at = 0; at < id.length(); at++) {
            char c = id.charAt(at);
            if (Character.isLetter(c) && c != 'e' && c != 'E') {
                return false;
            }
            marked |= !Character.isLetterOrDigit(c);
        }
        return marked;
    }

    private static @Nullable String fromScientific(String id, @Nullable String decimals) {
        BigDecimal value = new BigDecimal(id.replace(',', '.'));
        if (value.stripTrailingZeros().scale() > 0) {
            return id;
        }
        String whole = value.toBigInteger().toString();
        int shown = 1 + (decimals == null ? 0 : decimals.length());
        // Java drops only zeros, and so does R, which writes 1e+05 where that is shorter. Spreadsheets and awk round.
        boolean exact = value.scale() >= 0
                || (id.contains("E") && !id.contains("+"))
                || (id.contains("e+") && shown < ROUNDED_DIGITS && id.length() < whole.length());
        return exact && value.abs().compareTo(LARGEST_EXACT_DOUBLE) < 0 ? whole : null;
    }
}
