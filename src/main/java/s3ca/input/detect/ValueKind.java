package s3ca.input.detect;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import s3ca.input.IdSpelling;
import s3ca.input.Numbers;

/** What a field looks like. The ids of one graph are mostly of one kind, and a header is of another. */
public enum ValueKind {
    INTEGERS,
    FRACTIONS,
    DATES,
    ADDRESSES,
    WORDS,
    CODES;

    private static final Pattern DATE =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d|\\d\\d?([./])\\d\\d?\\2\\d{4})([ T].*)?");

    public static ValueKind of(String field) {
        if (DATE.matcher(field).matches()) {
            return DATES;
        }
        if (Numbers.isNumber(field)) {
            return field.matches("[+-]?\\d*[.,]\\d*[1-9]\\d*")
                            && IdSpelling.usual(field).equals(field)
                    ? FRACTIONS
                    : INTEGERS;
        }
        return field.contains("@") ? ADDRESSES : field.matches("\\D*") ? WORDS : CODES;
    }

    /**
     * The kind of all these fields, if they have but one. Words and codes count as one, since names may hold digits, and so do
     * fractions and the fewer whole numbers among them.
     */
    public static Optional<ValueKind> ofAll(Set<String> fields) {
        List<ValueKind> each = fields.stream().map(ValueKind::of).toList();
        boolean measures = Collections.frequency(each, FRACTIONS) > Collections.frequency(each, INTEGERS);
        List<ValueKind> kinds = each.stream()
                .map(kind -> kind == CODES ? WORDS : (kind == INTEGERS && measures) ? FRACTIONS : kind)
                .distinct()
                .toList();
        return kinds.size() == 1 ? Optional.of(kinds.get(0)) : Optional.empty();
    }
}
