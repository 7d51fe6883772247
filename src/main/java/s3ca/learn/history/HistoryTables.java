package s3ca.learn.history;

import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.input.Column;
import s3ca.input.Table;

/**
 * The tables that a history is read from.
 *
 * @param users for its column of customers, if it has one
 * @param features the campaign features that are to be learnt
 */
public record HistoryTables(
        @Nullable Table log,
        @Nullable Table invitations,
        @Nullable Table outreach,
        @Nullable Table users,
        List<HistoryTables.Feature> features,
        Nobody nobody) {
    /** The log and the invitations, opened with one more column as their {@link Column#FEATURE}. One that lacks it is null. */
    public record Feature(
            String column, @Nullable Table log, @Nullable Table invitations) {}
}
