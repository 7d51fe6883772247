package s3ca.input;

import java.io.Serializable;
import java.util.function.Consumer;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;

/**
 * What a file says about itself.
 *
 * @param rows how many ties it holds, or {@link #NO_COUNT}
 * @param users the most users that it holds, or {@link #NO_COUNT}
 * @param inComment whether the counts are only a remark, which may have outlived an edit or be repeated in each part
 */
public record Declared(boolean undirected, long rows, long users, boolean inComment) implements Serializable {
    public static final long NO_COUNT = -1;
    public static final Declared NOTHING = direction(false);

    public static Declared direction(boolean undirected) {
        return new Declared(undirected, NO_COUNT, NO_COUNT, false);
    }

    public Declared withCounts(long edgeCount, long userCount) {
        return new Declared(undirected, edgeCount, userCount, false);
    }

    /** Of this part file and another together. */
    public Declared and(Declared other) {
        boolean counted = rows != NO_COUNT && other.rows != NO_COUNT && !inComment && !other.inComment;
        return new Declared(undirected || other.undirected, counted ? rows + other.rows : NO_COUNT, NO_COUNT, false);
    }

    /** Holds the counts against what was read. A tie may be counted once and listed each way, or the reverse. */
    public void checkRows(String name, long rowsRead, Consumer<String> notices) {
        if (rows != NO_COUNT && rows != rowsRead && 2 * rows != rowsRead && !(undirected && rows == 2 * rowsRead)) {
            String counts = name + ": declares " + Labels.count(rows) + " edges but holds " + Labels.count(rowsRead);
            BadInputException.require(
                    inComment && rowsRead > rows,
                    counts + (rowsRead < rows ? "; it may be truncated" : "")
                            + "; if it was edited on purpose, correct the count");
            notices.accept(counts);
        }
    }

    public void checkUsers(String name, long usersRead, Consumer<String> notices) {
        if (users != NO_COUNT && usersRead > users) {
            notices.accept(name + ": declares " + Labels.count(users) + " users but holds " + Labels.count(usersRead));
        }
    }
}
