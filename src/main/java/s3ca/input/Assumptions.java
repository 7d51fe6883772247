package s3ca.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import s3ca.model.wording.Labels;

/**
 * What was assumed in reading some rows.
 *
 * @param comments the lines among the rows that were skipped as comments
 * @param restoredIds the ids that were turned back into plain numbers
 */
public record Assumptions(long comments, long restoredIds) implements Serializable {
    public static final Assumptions NONE = new Assumptions(0, 0);

    public Assumptions plus(Assumptions other) {
        return new Assumptions(comments + other.comments, restoredIds + other.restoredIds);
    }

    public List<String> notices() {
        List<String> notices = new ArrayList<>();
        if (restoredIds > 0) {
            notices.add(Labels.count(restoredIds)
                    + " id(s) are formatted numbers, such as 13.0 or 1e+05, and are read as the plain integers");
        }
        if (comments > 0) {
            notices.add("skipped " + Labels.count(comments)
                    + " comment line(s) among the rows; quote any id that starts with # or %");
        }
        return notices;
    }
}
