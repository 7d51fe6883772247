package s3ca.run.settings;

/**
 * The users who are to get neither a seed nor coupons.
 *
 * @param stored whether it is the copy in an earlier plan's folder
 */
public record ExcludeList(TableSource table, boolean stored) {
    /** What to give in place of a list, to lift the one that a campaign has kept. */
    public static final String NONE = "none";

    public boolean isNone() {
        return NONE.equals(table.path());
    }
}
