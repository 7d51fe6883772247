package s3ca.model.wording;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;

/** Spells enum constants and amounts as users type and read them. */
public final class Labels {
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069\\u27e6\\u27e7]");

    private Labels() {}

    public static String of(Enum<?> constant) {
        return key(constant).replace('_', '-');
    }

    /** As a key or a value in JSON and tables. */
    public static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** A user's text made safe for a one-line message. */
    public static String quoted(String text) {
        return quoted(text, 60);
    }

    public static String quoted(String text, int most) {
        return "'" + printable(text.length() > most ? text.substring(0, most) + "..." : text) + "'";
    }

    /** A user's text without what would steer a terminal, break the line or turn its direction. */
    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("?");
    }

    public static String amount(double value) {
        return String.format(Locale.ROOT, Math.abs(value) >= 0.1 || value == 0 ? "%,.2f" : "%.2g", value);
    }

    /** With all its digits, and no exponent. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
