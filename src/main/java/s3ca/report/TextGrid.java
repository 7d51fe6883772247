package s3ca.report;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import s3ca.model.wording.Labels;

/** A table on a page, as {@code table.mustache} shows it. */
public record TextGrid(List<String> headers, List<List<TextGrid.Entry>> rows) {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?\\S{0,2}\\p{Sc}[0-9][0-9,.]*|[-+]?[0-9][0-9,.e%+-]*( \\p{L}{1,4})?|" + Figures.NONE);

    /** The text of one cell. Numbers are set so that they do not wrap. */
    public record Entry(String text, boolean number) {}

    public static <T> TextGrid of(List<String> headers, Collection<T> items, Function<T, List<String>> row) {
        return new TextGrid(
                headers,
                items.stream()
                        .map(item -> row.apply(item).stream()
                                .map(text -> new Entry(
                                        Labels.printable(text),
                                        NUMBER.matcher(text).matches()))
                                .toList())
                        .toList());
    }
}
