package s3ca.input.time;

/**
 * The times of a table's rows.
 *
 * @param inDays whether they were dates, and are now days since 1970; numbers keep their own unit
 */
public record Times(double[] values, boolean inDays) {}
