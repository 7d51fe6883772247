package s3ca.run.load;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import s3ca.input.Column;
import s3ca.input.ColumnChoices;
import s3ca.input.Layout;

/** The headers or positions that the user has given columns, in all tables or in one. */
final class NamedColumns {
    private static final List<String> TABLES =
            Arrays.stream(Layout.values()).map(Layout::table).distinct().toList();

    private final Map<Column, String> inAll = new EnumMap<>(Column.class);
    private final Map<String, Map<Column, String>> byTable = new HashMap<>();

    /** Takes a name such as {@code id}, or {@code log.id} for one table. */
    void add(String name, String found) {
        String table = StringUtils.substringBefore(name, ".");
        if (name.contains(".") && TABLES.contains(table)) {
            Map<Column, String> own = new HashMap<>(byTable.getOrDefault(table, Map.of()));
            own.put(Column.named(StringUtils.substringAfter(name, ".")), found);
            byTable.put(table, Map.copyOf(own));
        } else {
            inAll.put(Column.named(name), found);
        }
    }

    /** Each as NAME=HEADER, in order. */
    List<String> described() {
        SortedSet<String> all = new TreeSet<>();
        inAll.forEach((column, found) -> all.add(column.header() + "=" + found));
        byTable.forEach((table, named) ->
                named.forEach((column, found) -> all.add(table + "." + column.header() + "=" + found)));
        return List.copyOf(all);
    }

    Map<Column, String> inAll() {
        return Map.copyOf(inAll);
    }

    ColumnChoices choices() {
        return new ColumnChoices(Map.copyOf(byTable), Set.of(), Set.of());
    }
}
