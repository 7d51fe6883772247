package s3ca.learn.history;

import org.jspecify.annotations.Nullable;
import s3ca.input.Table;

/**
 * The tables that a history is read from.
 *
 * @param users for its column of customers, if it has one
 */
public record HistoryTables(
        @Nullable Table log,
        @Nullable Table invitations,
        @Nullable Table outreach,
        @Nullable Table users) {}
