package s3ca.input;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import s3ca.options.Options;

/** Reads numbers as people and spreadsheets write them, and refuses those that could be read in two ways. */
public final class Numbers {
    /** The decimal mark is not known. */
    public static final char UNSURE = '?';

    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");
    private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.,'\u2019 \u00a0\u202f])\\d{3}(\\1\\d{3})*");
    private static final Pattern DECORATION = Pattern.compile("^\\p{Sc}\\h*|\\h*(\\p{Sc}|%)$");

    private Numbers() {}

    /** The decimal mark that this number shows, if it does. */
    public static char evidence(String text) {
        String bare = DECORATION.matcher(text).replaceAll("");
        int last = Math.max(bare.lastIndexOf('.'), bare.lastIndexOf(','));
        if (last < 0 || EITHER_WAY.matcher(bare).matches() || bare.indexOf(bare.charAt(last)) != last) {
            return UNSURE;
        }
        return isNumber(text) ? bare.charAt(last) : UNSURE;
    }

    public static boolean isNumber(String text) {
        String bare = DECORATION.matcher(text).replaceAll("");
        return canonical(bare, '.') != null || canonical(bare, ',') != null;
    }

    /**
     * Parses a number.
     *
     * @param chance whether it is a probability, which may be a percentage and never has thousands
     * @param pointIsUsual whether 1.234 has a decimal point when nothing says otherwise
     * @throws NumberFormatException with the cause, to follow the value in a sentence
     */
    public static double parse(String text, char mark, boolean chance, boolean pointIsUsual) {
        String bare = DECORATION.matcher(text).replaceAll("").replace('\u2212', '-');
        boolean percentage = text.endsWith("%");
        String withPoint = canonical(bare, '.');
        String withComma = canonical(bare, ',');
        String number;
        if (withPoint == null || withComma == null || withPoint.equals(withComma)) {
            number = withPoint == null ? withComma : withPoint;
        } else if (chance || (mark == UNSURE && pointIsUsual && bare.indexOf('.') >= 0)) {
            number = bare.replace(',', '.');
        } else if (mark == UNSURE) {
            throw new NumberFormatException("could have a decimal mark or a thousands separator; set "
                    + Options.DECIMAL.to("point") + " or " + Options.DECIMAL.to("comma"));
        } else {
            number = mark == '.' ? withPoint : withComma;
        }
        if (number == null || (percentage && !chance)) {
            throw new NumberFormatException("is not a finite number");
        }
        return percentage ? new BigDecimal(number).movePointLeft(2).doubleValue() : Double.parseDouble(number);
    }

    private static @Nullable String canonical(String text, char mark) {
        int at = text.indexOf(mark);
        String whole = at < 0 ? text : text.substring(0, at);
        if (GROUPED.matcher(whole).matches()) {
            whole = whole.replaceAll("[^0-9+-]", "");
        }
        String number = at < 0 ? whole : whole + "." + text.substring(at + 1);
        return whole.indexOf('.') < 0 && PLAIN.matcher(number).matches() ? number : null;
    }
}
