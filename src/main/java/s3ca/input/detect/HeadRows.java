package s3ca.input.detect;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import s3ca.input.IdSpelling;

/** Some of the first rows of a file, as one delimiter splits them. */
record HeadRows(char delimiter, List<FileHead.Line> lines) {
    private static final int ENOUGH = 200;

    boolean isEmpty() {
        return lines.isEmpty();
    }

    int size() {
        return lines.size();
    }

    FileHead.Line first() {
        return lines.get(0);
    }

    HeadRows rest() {
        return after(first());
    }

    HeadRows after(FileHead.Line line) {
        return new HeadRows(delimiter, lines.subList(lines.indexOf(line) + 1, lines.size()));
    }

    HeadRows from(FileHead.Line line) {
        return new HeadRows(delimiter, lines.subList(lines.indexOf(line), lines.size()));
    }

    HeadRows where(Predicate<FileHead.Line> test) {
        return new HeadRows(delimiter, stream().filter(test).toList());
    }

    Stream<FileHead.Line> stream() {
        return lines.stream();
    }

    List<String> values(int position) {
        return stream().map(row -> row.at(position)).toList();
    }

    /** The different values at a position, without those that are missing. */
    Set<String> distinct(int position) {
        return values(position).stream().filter(id -> !IdSpelling.isMissing(id)).collect(Collectors.toSet());
    }

    /** The usual number of fields, empty ones at the end included. */
    int usualCount() {
        return commonest(stream().limit(ENOUGH).map(row -> row.fields().size()));
    }

    /** Those with the usual number of fields. */
    HeadRows regular() {
        int count = usualCount();
        return where(row -> row.fields().size() == count);
    }

    /** The usual number of fields up to the last that holds something. */
    int usualWidth() {
        return commonest(stream().map(FileHead.Line::width));
    }

    /** As {@link #usualWidth}, with the columns that most rows leave empty. */
    int columns() {
        return regular().stream().mapToInt(FileHead.Line::width).reduce(usualWidth(), Math::max);
    }

    /** The larger among equally common values. */
    private static int commonest(Stream<Integer> values) {
        return values.collect(Collectors.groupingBy(value -> value, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }
}
