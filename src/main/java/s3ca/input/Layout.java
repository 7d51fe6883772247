package s3ca.input;

import java.util.List;
import java.util.stream.Collectors;

/** The columns of each kind of table. Those that are required come first, in the order of a file without a header. */
public enum Layout {
    EDGES(2, Column.SRC, Column.DST, Column.PROBABILITY),
    USERS(
            4,
            Column.ID,
            Column.BENEFIT,
            Column.SEED_COST,
            Column.COUPON_COST,
            Column.MAX_COUPONS,
            Column.CAN_SEED,
            Column.ADOPTION,
            Column.CUSTOMER,
            Column.ACCEPTANCE,
            Column.ORGANIC),
    OFFERS(2, Column.OFFER, Column.COUPON_COST, Column.LIFT),
    OFFER_FEATURE(2, Column.OFFER, Column.FEATURE),
    DEPLOYMENT(3, Column.ID, Column.IS_SEED, Column.COUPONS, Column.LAUNCH),
    IDS(1, Column.ID),
    LOG(2, Column.ID, Column.TIME, Column.CAMPAIGN, Column.REFERRER, Column.COUPONS, Column.FEATURE),
    RUNNING_LOG(
            2, Column.ID, Column.TIME, Column.CAMPAIGN, Column.REFERRER, Column.COUPONS, Column.STATUS, Column.PAID),
    INVITATIONS(3, Column.SRC, Column.DST, Column.ACCEPTED, Column.TIME, Column.FEATURE),
    OUTREACH(2, Column.ID, Column.ACCEPTED, Column.CAMPAIGN),
    CUSTOMERS(1, Column.ID, Column.CUSTOMER),
    USER_FEATURE(2, Column.ID, Column.FEATURE),
    KEPT_COLUMN(2, Column.ID, Column.KEPT),
    TIE_FEATURE(3, Column.SRC, Column.DST, Column.FEATURE);

    private final int required;

    @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
    private final List<Column> columns;

    Layout(int required, Column... columns) {
        this.required = required;
        this.columns = List.of(columns);
    }

    public List<Column> columns() {
        return columns;
    }

    public List<Column> required() {
        return columns.subList(0, required);
    }

    /** What users call the table. */
    public String table() {
        return switch (this) {
            case EDGES, TIE_FEATURE -> "edges";
            case USERS, CUSTOMERS, USER_FEATURE, KEPT_COLUMN -> "users";
            case OFFERS, OFFER_FEATURE -> "offers";
            case DEPLOYMENT -> "deployment";
            case IDS -> "exclude";
            case LOG, RUNNING_LOG -> "log";
            case INVITATIONS -> "invitations";
            case OUTREACH -> "outreach";
        };
    }

    /** The shape that it needs, for a message about a table of another. */
    public String shape() {
        return isLog()
                ? "a log needs one row for each join, with who joined (id) and when (time)"
                : "the " + table() + " table needs the columns "
                        + required().stream().map(Column::header).collect(Collectors.joining(", "));
    }

    /** Whether each row names the two ends of a tie. */
    public boolean hasTies() {
        return columns.contains(Column.SRC);
    }

    public boolean isLog() {
        return this == LOG || this == RUNNING_LOG;
    }

    /** Whether a user may have any number of rows, so that the rows of another table would pass unseen. */
    public boolean repeatsUsers() {
        return hasTies() || isLog() || this == OUTREACH;
    }

    /** Whether some columns may be left out, so that one under an unknown name would be lost without a word. */
    public boolean hasOptionalColumns() {
        return this == USERS || this == OFFERS || isLog() || this == INVITATIONS || this == OUTREACH;
    }
}
