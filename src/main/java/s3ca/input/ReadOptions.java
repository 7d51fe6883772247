package s3ca.input;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about their files. Whatever is null is worked out from the content.
 *
 * @param columns a header, or a position from 1, for each column that goes by an unusual name
 * @param probabilityColumn whether the edges' probability is in a column
 * @param stored whether s3ca wrote the table itself, so that its ids are taken just as they are
 *
 */
public record ReadOptions(
        Map<Column, String> columns,
        @Nullable String encoding,
        @Nullable Character delimiter,
        @Nullable Character decimalMark,
        @Nullable Boolean header,
        @Nullable Boolean probabilityColumn,
        boolean stored,
        ColumnChoices choices) {
    public static final ReadOptions DEFAULT =
            new ReadOptions(Map.of(), null, null, null, null, null, false, ColumnChoices.NONE);
    public static final ReadOptions STORED =
            new ReadOptions(Map.of(), null, null, null, null, null, true, ColumnChoices.NONE);

    /** The position from 0 that was given for a column, if one was. Beside a 0, numbers are headers, as pandas writes. */
    public int position(Column column) {
        String given = columns.get(column);
        return given != null && given.matches("[1-9]\\d{0,5}") && !columns.containsValue("0")
                ? Integer.parseInt(given) - 1
                : Binding.ABSENT;
    }

    public boolean namesAnyOf(List<Column> wanted) {
        return wanted.stream().anyMatch(columns::containsKey);
    }

    /** These options, with one more column to be found under a header. */
    public ReadOptions with(Column column, String found) {
        return with(Map.of(column, found), choices);
    }

    /** These options, if those headers are read another time. */
    public ReadOptions using(Collection<String> headers) {
        return with(
                Map.of(),
                new ColumnChoices(
                        choices.byTable(),
                        Stream.concat(
                                        choices.alsoUsed().stream(),
                                        headers.stream()
                                                .filter(header -> !header.isEmpty())
                                                .map(Column::plain))
                                .collect(Collectors.toUnmodifiableSet()),
                        choices.supplied()));
    }

    /** These options, if the table may lack those columns. */
    public ReadOptions supplying(Set<Column> supplied) {
        return with(Map.of(), new ColumnChoices(choices.byTable(), choices.alsoUsed(), supplied));
    }

    /** These options, with what was said of one table in place of what was said of all. */
    ReadOptions of(Layout layout) {
        return with(choices.of(layout), choices);
    }

    private ReadOptions with(Map<Column, String> named, ColumnChoices chosen) {
        Map<Column, String> more = new HashMap<>(columns);
        more.putAll(named);
        return new ReadOptions(
                Map.copyOf(more), encoding, delimiter, decimalMark, header, probabilityColumn, stored, chosen);
    }
}
