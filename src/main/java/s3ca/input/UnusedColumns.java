package s3ca.input;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;
import s3ca.model.Labels;
import s3ca.model.Setting;

/** Points out columns that are left unused although they may have been meant to count. */
final class UnusedColumns {
    private static final Pattern ROW_STATUS =
            Pattern.compile("(is)?(deleted|removed|blocked|active|accepted)(at|on)?|status|state|validto");

    private UnusedColumns() {}

    /** Looks at the first {@code width} columns, which are the file's own. */
    static void notice(String name, Layout layout, Binding binding, int width, Consumer<String> notices) {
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
            unused.stream()
                    .filter(header -> ROW_STATUS.matcher(Column.plain(header)).matches())
                    .forEach(header -> notices.accept(name + ": " + Labels.quoted(header)
                            + " is not used, so every row counts as a tie; leave out those that are none"));
        }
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
