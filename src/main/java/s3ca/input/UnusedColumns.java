package s3ca.input;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;
import s3ca.model.Labels;
import s3ca.model.Setting;

/** Points out columns that are left unused although they may have been meant to count. */
final class UnusedColumns {
    private static final Pattern ROW_STATUS =
            Pattern.compile("(is)?(deleted|removed|blocked|active|accepted)(at|on)?|status|state|validto");
    private static final Pattern TIE_KIND =
            Pattern.compile("(edge|rel|relation(ship)?)?(label|type|kind)|relation(ship)?");

    private UnusedColumns() {}

    /** Looks at the first {@code width} columns, which are the file's own. */
    static void notice(
            String name,
            Layout layout,
            Binding binding,
            int width,
            IntFunction<List<String>> sample,
            Consumer<String> notices) {
        List<String> unused = binding.unused()
                .filter(position -> position < width)
                .mapToObj(binding.headers()::get)
                .filter(header -> !header.isEmpty())
                .toList();
        if (layout.hasOptionalColumns() && !unused.isEmpty()) {
            notices.accept(name + ": not used: "
                    + unused.stream()
                            .map(header -> Labels.quoted(header) + nearest(header, layout, binding))
                            .collect(Collectors.joining(", ")));
        }
        if (layout == Layout.EDGES) {
            binding.unused()
                    .filter(position -> position < width)
                    .forEach(position -> whyNotAllTies(binding.headers().get(position), () -> sample.apply(position))
                            .ifPresent(why -> notices.accept(name + ": " + binding.label(position) + why
                                    + " every row counts as a tie; leave out those that are none")));
        }
    }

    private static Optional<String> whyNotAllTies(String header, Supplier<List<String>> sample) {
        if (ROW_STATUS.matcher(Column.plain(header)).matches()) {
            return Optional.of(" is not used, so");
        }
        // A graph database exports all its relations as one table, those between users and things too.
        List<String> values = TIE_KIND.matcher(Column.plain(header)).matches() ? sample.get() : List.of();
        List<String> kinds =
                values.stream().filter(kind -> !kind.isEmpty()).distinct().toList();
        return kinds.size() > 1 && kinds.size() < values.size()
                ? Optional.of(" has several kinds, such as " + Labels.quoted(kinds.get(0)) + " and "
                        + Labels.quoted(kinds.get(1)) + ", and")
                : Optional.empty();
    }

    private static String nearest(String header, Layout layout, Binding binding) {
        return layout.columns().stream()
                .filter(column -> !binding.has(column) && distance(header, column) <= 0.6)
                .min(Comparator.comparingDouble(column -> distance(header, column)))
                .map(column -> " (if it is " + column.header() + ", set "
                        + Setting.COLUMN.to(column.header() + "=" + header.replaceAll("\\p{Cc}", " ")) + ")")
                .orElse("");
    }

    /** Edits for each letter of the longer name. */
    private static double distance(String header, Column column) {
        String theirs = Column.plain(header);
        String ours = Column.plain(column.header());
        return (double) LevenshteinDistance.getDefaultInstance().apply(theirs, ours)
                / Math.max(theirs.length(), ours.length());
    }
}
