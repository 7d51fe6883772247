package s3ca.campaign.books;

/** What the referral platform has made of a join. Of two rows with one time, the status that comes later here is the newer. */
public enum Status {
    /** It holds a coupon and commits the money, which is not paid yet. */
    PENDING,
    /** No row has given a status. It counts as approved until one does. */
    UNCONFIRMED,
    APPROVED,
    /** The user refused the offer. */
    DECLINED,
    VOID;

    public boolean takesBack() {
        return this == DECLINED || this == VOID;
    }
}
