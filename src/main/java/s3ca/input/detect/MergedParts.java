package s3ca.input.detect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import s3ca.input.Reading;

/**
 * Looks at whether files that are read as one table are one. A published data set has its ties beside ratings, classes and
 * profiles, under any names, and two columns of any of them could pass for ties.
 */
final class MergedParts {
    /** What differs between the parts that one program writes: UUIDs, hashes and numbers. */
    private static final Pattern SERIAL =
            Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|\\p{XDigit}{16,}|\\d+");

    private MergedParts() {}

    /** Names of several series are a notice, and a refusal if rows without a header differ in width too. */
    static <T> void check(
            String name, List<T> parts, Function<T, String> titleOf, Function<T, PartHead> headOf, Reading reading) {
        if (!reading.layout().repeatsUsers()) {
            return;
        }
        Map<String, T> series = new LinkedHashMap<>();
        parts.forEach(
                part -> series.putIfAbsent(SERIAL.matcher(titleOf.apply(part)).replaceAll("0"), part));
        if (series.size() < 2) {
            return;
        }

        String listed = TableNames.listed(series.values().stream().map(titleOf));
        boolean unlike = !TieEnds.areNamed(reading.options())
                && PartHead.differInWidth(series.values().stream().map(headOf).toList());
        reading.doubt(
                name + ": " + listed + (unlike ? " differ in their number of columns" : " are merged as one table")
                        + "; if they are different tables, give only the file that is meant"
                        + (unlike ? ", and if not, give each a header" : ""),
                !unlike);
    }
}
