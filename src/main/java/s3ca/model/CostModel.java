package s3ca.model;

/** Which coupon cost the budget binds. */
public enum CostModel {
    /** What each holder would hand out if active, whether or not they become so. */
    RESERVED,
    /** The coupon cost of each non-seed user who becomes active, once. */
    REDEEMED
}
