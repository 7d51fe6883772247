package s3ca.input.detect;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.DataFile;
import s3ca.input.Layout;
import s3ca.input.Reading;
import s3ca.input.Table;
import s3ca.model.wording.Labels;

/** Points out columns that are left unused although they may have been meant to count. */
public final class UnusedColumns {
    private static final Pattern ROW_STATUS =
            Pattern.compile("(is)?(deleted|removed|blocked|active|accepted)(at|on)?|status|state|validto");
    private static final Pattern TIE_KIND =
            Pattern.compile("(edge|rel|relation(ship)?)?(label|type|kind)|relation(ship)?");

    private UnusedColumns() {}

    /** Looks at the columns that folders give the files of a table, where they differ from file to file. */
    public static void inFolders(Table.Facts facts, List<DataFile> files, Reading reading) {
        Binding binding = facts.binding();
        List<Map<String, String>> partitions =
                files.stream().map(DataFile::partition).toList();
        IntFunction<List<String>> values = position -> partitions.stream()
                .map(partition -> partition.getOrDefault(binding.headers().get(position), ""))
                .distinct()
                .toList();
        // Some writers keep a folder's column in the files too.
        List<String> headers = binding.headers();
        List<Integer> unused = binding.unused()
                .filter(position -> Collections.frequency(headers, headers.get(position)) == 1)
                .filter(position -> values.apply(position).size() > 1)
                .boxed()
                .toList();
        notice(facts.name(), binding, unused, values, reading);
    }

    /** Looks at the first {@code width} columns, which are the file's own. */
    static void inRows(String name, Binding binding, int width, IntFunction<List<String>> sample, Reading reading) {
        List<Integer> unused =
                binding.unused().filter(position -> position < width).boxed().toList();
        notice(name, binding, unused, position -> repeatedValues(sample.apply(position)), reading);
    }

    /** {@code kinds} gives, for a position, the kinds of row that its column tells apart. */
    private static void notice(
            String name, Binding binding, List<Integer> unused, IntFunction<List<String>> kinds, Reading reading) {
        Layout layout = reading.layout();
        List<String> headers = unused.stream()
                .map(binding.headers()::get)
                .filter(header ->
                        !header.isEmpty() && !reading.options().choices().isAlsoUsed(header))
                .toList();
        if (layout.hasOptionalColumns() && !headers.isEmpty()) {
            reading.notices()
                    .accept(name + ": not used: "
                            + headers.stream()
                                    .map(header -> Labels.quoted(header) + nearest(header, layout, binding))
                                    .collect(Collectors.joining(", ")));
        }
        if (layout == Layout.EDGES) {
            unused.forEach(position -> whyNotAllTies(binding.headers().get(position), () -> kinds.apply(position))
                    .ifPresent(why -> reading.notices()
                            .accept(name + ": " + binding.label(position) + why
                                    + " every row counts as a tie; leave out those that are none")));
        }
    }

    /** The different values, unless each row has its own, as a label that only names the row does. */
    private static List<String> repeatedValues(List<String> values) {
        List<String> different =
                values.stream().filter(value -> !value.isEmpty()).distinct().toList();
        return different.size() < values.size() ? different : List.of();
    }

    private static Optional<String> whyNotAllTies(String header, Supplier<List<String>> kindsOfRow) {
        if (ROW_STATUS.matcher(Column.plain(header)).matches()) {
            return Optional.of(" is not used, so");
        }
        // A graph database exports all its relations as one table, those between users and things too.
        List<String> kinds = TIE_KIND.matcher(Column.plain(header)).matches() ? kindsOfRow.get() : List.of();
        return kinds.size() > 1
                ? Optional.of(" has several kinds, such as " + Labels.quoted(kinds.get(0)) + " and "
                        + Labels.quoted(kinds.get(1)) + ", and")
                : Optional.empty();
    }

    private static String nearest(String header, Layout layout, Binding binding) {
        return LookAlikes.column(
                        header,
                        layout.columns().stream()
                                .filter(column -> !binding.has(column))
                                .toList())
                .map(column ->
                        " (if it is " + column.header() + ", set " + LookAlikes.naming(column.header(), header) + ")")
                .orElse("");
    }
}
