package s3ca.input;

import java.util.Map;
import java.util.Set;

/**
 * What is known of columns besides their names in all tables.
 *
 * @param byTable headers or positions that hold for one table alone, by {@link Layout#table}
 * @param alsoUsed the plain headers of columns that are read another time, and so are not unused
 * @param supplied the columns that a table may lack, as their values can come from elsewhere
 */
public record ColumnChoices(Map<String, Map<Column, String>> byTable, Set<String> alsoUsed, Set<Column> supplied) {
    public static final ColumnChoices NONE = new ColumnChoices(Map.of(), Set.of(), Set.of());

    public boolean isAlsoUsed(String header) {
        return alsoUsed.contains(Column.plain(header));
    }

    public Map<Column, String> of(Layout layout) {
        return byTable.getOrDefault(layout.table(), Map.of());
    }
}
