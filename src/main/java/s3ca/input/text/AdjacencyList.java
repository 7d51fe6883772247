package s3ca.input.text;

import org.apache.commons.lang3.StringUtils;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.Declared;
import s3ca.input.Records;
import s3ca.input.ValueRecords;

/** A user on each line, and then their friends. */
public record AdjacencyList(
        String charset, String separators, Binding binding, ValueRecords.Cells cells, Declared declared)
        implements TextFormat {
    public static final String EXTENSION = ".adjlist";

    @Override
    public String title() {
        return "adjacency list";
    }

    @Override
    public Records open(LineRange lines) {
        return new Cursor(lines, this);
    }

    private static final class Cursor extends LineRecords {
        private final String separators;
        private String[] ids = {};
        private int friend;

        Cursor(LineRange range, AdjacencyList format) {
            super(range, format.binding, format.cells);
            separators = format.separators;
        }

        @Override
        public boolean next() {
            friend++;
            if (friend >= ids.length && !nextLine()) {
                return false;
            }
            set(Column.DST, ids[isLoneUser() ? 0 : friend]);
            return true;
        }

        @Override
        public boolean isLoneUser() {
            return ids.length == 1;
        }

        private boolean nextLine() {
            while (range.next()) {
                ids = StringUtils.split(range.text(), separators);
                friend = 1;
                if (ids.length > 0) {
                    set(Column.SRC, ids[0]);
                    return true;
                }
            }
            return false;
        }
    }
}
