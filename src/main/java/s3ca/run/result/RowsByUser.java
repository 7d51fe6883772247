package s3ca.run.result;

import s3ca.input.IdList;
import s3ca.model.Move;
import s3ca.store.RowSource;

/** A table with a row for each of some users, by rising id. */
interface RowsByUser extends RowSource {
    IdList ids();

    /** For each row, the position of its user among the ids. */
    int[] order();

    /** What the user at a position is given now. */
    Move given(int position);
}
