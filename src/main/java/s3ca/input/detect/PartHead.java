package s3ca.input.detect;

import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import s3ca.input.Layout;
import s3ca.input.Numbers;

/**
 * What the start of one file among several shows of the table that it belongs to.
 *
 * @param header empty unless it has all the columns that are asked for
 * @param rows empty unless it is delimited text with rows
 */
public record PartHead(List<String> header, Optional<PartHead.Rows> rows) {
    /** Of a part that is judged by its name alone. */
    public static final PartHead UNKNOWN = new PartHead(List.of(), Optional.empty());

    /**
     * The first rows of delimited text.
     *
     * @param secondEnds the values of the second column, if a table of ties is asked for
     * @param underOtherHeader whether they start with what looks like another table's header
     * @param whole whether these are all the rows
     */
    public record Rows(
            char delimiter,
            int width,
            List<String> firstColumn,
            Set<String> secondEnds,
            boolean underOtherHeader,
            boolean whole) {
        /** Whether it may have one row for each user of the other rows, with a fact about them. */
        private boolean mayListUsersOf(Rows other) {
            Set<String> listed = Set.copyOf(firstColumn);
            Set<String> users = new HashSet<>(other.firstColumn);
            users.addAll(other.secondEnds);
            // A number may be a class or an age, although some user has it for an id.
            boolean tiesUsers = !secondEnds.isEmpty()
                    && secondEnds.stream()
                            .allMatch(end -> !Numbers.isNumber(end) && (users.contains(end) || listed.contains(end)));
            long shared = users.stream().filter(listed::contains).count();
            return listed.size() == firstColumn.size() && !tiesUsers && (!whole || 2 * shared > users.size());
        }
    }

    public boolean namesColumns() {
        return !header.isEmpty();
    }

    /** Whether those without a header differ in width, or are wider than one with a header. */
    static boolean differInWidth(List<PartHead> parts) {
        IntSummaryStatistics bare = widths(parts, false);
        return bare.getMax() > Math.min(bare.getMin(), widths(parts, true).getMin());
    }

    private static IntSummaryStatistics widths(List<PartHead> parts, boolean withHeader) {
        return parts.stream()
                .filter(part -> part.namesColumns() == withHeader)
                .flatMap(part -> part.rows.stream())
                .mapToInt(Rows::width)
                .summaryStatistics();
    }

    /** Whether its rows could stand below those of another part. */
    boolean continues(PartHead other, Layout layout) {
        if (namesColumns()) {
            return header.equals(other.header);
        }
        if (rows.isEmpty() || other.rows.isEmpty()) {
            return false;
        }
        Rows own = rows.get();
        Rows above = other.rows.get();
        return !own.underOtherHeader
                && own.delimiter == above.delimiter
                && own.width == above.width
                && !(layout.repeatsUsers() && own.mayListUsersOf(above));
    }
}
