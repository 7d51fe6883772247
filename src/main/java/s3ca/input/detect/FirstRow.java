package s3ca.input.detect;

import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.input.IdSpelling;
import s3ca.input.Layout;
import s3ca.input.Numbers;

/** Tells whether a first row that names none of our columns is unlike the rows below it, and so may be a header or a title. */
final class FirstRow {
    private static final Pattern HEADER_WORD = Pattern.compile(
            "(?i)(^|[^a-z])(id|ids|name|user|node|vertex|e-?mail|from|to|friend|member|customer|person|follower|followee"
                    + "|followed|parent|child|ego|alter|head|tail|start|end|referr?er|referee|source|target|who|whom)s?($|[^a-z])");
    private static final int ENOUGH_ROWS = 6;

    private FirstRow() {}

    static boolean standsOut(HeadRows rows, Layout layout, boolean wholeFile) {
        if (rows.size() < 2) {
            return false;
        }
        FileHead.Line first = rows.first();
        HeadRows rest = rows.rest();
        boolean wordsOverNumbers = first.fields().stream().noneMatch(Numbers::isNumber)
                && IntStream.range(0, first.width())
                        // A row may leave a field out, but only a header leaves out the first.
                        .filter(position -> position == 0 || !IdSpelling.isMissing(first.at(position)))
                        .anyMatch(position -> present(rest, position).allMatch(Numbers::isNumber)
                                && present(rest, position).findAny().isPresent());
        if (wordsOverNumbers || layout != Layout.EDGES || first.width() < 2) {
            return wordsOverNumbers;
        }
        if (isNumbering(first) && (first.at(0).isEmpty() || hasChancesBelow(first, rest))) {
            return true;
        }
        Map<String, Long> uses =
                rows.stream().flatMap(FirstRow::ends).collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        Predicate<FileHead.Line> isolated = row -> ends(row).allMatch(id -> uses.getOrDefault(id, 0L) == 1);
        // A measure beside the ends makes it a tie.
        boolean measured = first.fields().stream().skip(2).anyMatch(Numbers::isNumber) && !isNumbering(first);
        if (measured || !isolated.test(first) || ends(first).anyMatch(IdSpelling::isMissing)) {
            return false;
        }
        boolean onlyOneApart =
                wholeFile && rest.size() >= ENOUGH_ROWS && rest.stream().noneMatch(isolated);
        return hasEndsOfOtherKinds(first, rest)
                || (ends(first).allMatch(FirstRow::isHeaderWord)
                        && rest.stream().flatMap(FirstRow::ends).noneMatch(FirstRow::isHeaderWord))
                || (onlyOneApart && (isNumbering(first) || ends(first).allMatch(id -> id.matches("\\D+"))));
    }

    /** Whether a first row of an unusual width has a number, or is like some below it but for fields left out or added. */
    static boolean mayBeData(HeadRows rows) {
        FileHead.Line first = rows.first();
        if (first.fields().stream().anyMatch(field -> field.matches("\\d+[.,]?\\d*"))) {
            return true;
        }
        if (first.width() < 2) {
            return false;
        }
        if (first.fields().size() == rows.usualCount()) {
            return true;
        }
        int width = rows.usualWidth();
        if (first.width() > width) {
            return sharedFields(first, rows.stream().filter(row -> row.width() == width)) >= 2;
        }
        List<FileHead.Line> belowTitles =
                rows.stream().dropWhile(row -> row.width() != width).toList();
        return belowTitles.stream().anyMatch(row -> row.width() == first.width())
                || sharedFields(first, belowTitles.stream()) > 0;
    }

    private static long sharedFields(FileHead.Line first, Stream<FileHead.Line> others) {
        return others.flatMap(row -> row.fields().stream())
                .filter(field -> !field.isEmpty() && first.fields().contains(field))
                .distinct()
                .count();
    }

    /** Whether each end is unlike those below it, and the two are not just a tie between two kinds of id, the other way round. */
    private static boolean hasEndsOfOtherKinds(FileHead.Line first, HeadRows rest) {
        BiPredicate<Integer, Integer> isAmong = (end, position) ->
                present(rest, position).anyMatch(id -> ValueKind.of(id) == ValueKind.of(first.at(end)));
        return !isAmong.test(0, 0) && !isAmong.test(1, 1) && !(isAmong.test(0, 1) && isAmong.test(1, 0));
    }

    /** Whether a row is 0, 1, 2 and so on, perhaps after an empty field: how pandas heads columns without names. */
    private static boolean isNumbering(FileHead.Line row) {
        int from = row.at(0).isEmpty() ? 1 : 0;
        return row.width() > from + 1
                && IntStream.range(from, row.width()).allMatch(at -> row.at(at).equals(String.valueOf(at - from)));
    }

    private static boolean hasChancesBelow(FileHead.Line first, HeadRows rest) {
        return first.width() > 2 && ProbabilityColumn.lookLikeChances(rest.values(2));
    }

    private static Stream<String> ends(FileHead.Line row) {
        return Stream.of(row.at(0), row.at(1));
    }

    private static Stream<String> present(HeadRows rows, int position) {
        return rows.values(position).stream().filter(value -> !IdSpelling.isMissing(value));
    }

    static boolean isHeaderWord(String field) {
        return !field.contains("@")
                && HEADER_WORD
                        .matcher(field.replaceAll("(?<=[a-z])(?=[A-Z])", " "))
                        .find();
    }
}
