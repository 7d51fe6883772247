package s3ca.input.detect;

import java.util.Optional;
import java.util.function.Consumer;
import s3ca.input.text.Fields;
import s3ca.model.BadInputException;
import s3ca.options.Options;

/** A first row that counts the users and the edges below it: "n m", or "n n m" as in Matrix Market. */
record SizeLine(long users, long columns, long edges) {
    /** The first of these rows, if it is one. Among rows as wide as itself, only if the ids and their number bear it out. */
    static Optional<SizeLine> of(FileHead head, HeadRows rows, boolean announced, Consumer<String> notices) {
        FileHead.Line first = rows.first();
        HeadRows rest = rows.rest();

        if (first.width() < 2 || first.width() > 3 || !first.isCounts() || (rest.isEmpty() && !announced)) {
            return Optional.empty();
        }
        SizeLine size = new SizeLine(first.count(0), first.count(first.width() - 2), first.count(first.width() - 1));
        String where = head.where(first.first());
        if (!(announced && first.width() == 3) && !size.isBorneOut(head, first.width(), rest)) {
            if (size.edges > size.users && size.holdsIds(rest) && isSpaced(rest)) {
                notices.accept(where + " is read as an edge; if it counts the users and edges, the file is not whole");
            }
            return Optional.empty();
        }
        BadInputException.require(size.columns == size.users, where + Preamble.TWO_KINDS);
        if (!announced) {
            notices.accept(where + " is taken as the counts of users and edges; set " + Options.HEADER.to("no")
                    + " if it is an edge");
        }
        return Optional.of(size);
    }

    private boolean isBorneOut(FileHead head, int width, HeadRows rest) {
        boolean square = columns == users;
        boolean unlikeRows = width == 3 ? rest.usualWidth() == 2 : rest.usualWidth() > 2;
        if (!holdsIds(rest) || !(square || unlikeRows)) {
            return false;
        }
        // Sizes are seldom written into a CSV file, so there the count must be right, and no likely id.
        return isSpaced(rest)
                ? (square && unlikeRows) || countsRows(head, rest)
                : edges > users && countsRows(head, rest);
    }

    private static boolean isSpaced(HeadRows rows) {
        return rows.delimiter() == Fields.SPACES || rows.delimiter() == '\t';
    }

    private boolean holdsIds(HeadRows rest) {
        return rest.stream().allMatch(row -> fits(row.at(0), users) && fits(row.at(1), columns));
    }

    private static boolean fits(String id, long most) {
        return id.matches("\\d{1,15}") && Long.parseLong(id) <= most;
    }

    private boolean countsRows(FileHead head, HeadRows rest) {
        return edges >= rest.size() && edges == (head.isWhole() ? rest.size() : head.countRows(edges + 2) - 1);
    }
}
