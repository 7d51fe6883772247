package s3ca.api;

/** The planners; docs/model.md describes each. */
public enum Algorithm {
    /** The default: Lagrangian relaxation of the budget, solved by Frank-Wolfe steps and rounded. */
    S3CA_PLUS,
    /** The paper's algorithm, with all three phases. */
    S3CA,
    /** The paper's first phase alone, Investment Deployment. */
    ID,
    /** Exact search, for small instances. */
    OPTIMAL,
    /** Influence maximisation, with a coupon for each friend. */
    IM_U,
    /** Influence maximisation, with a limited number of coupons. */
    IM_L,
    /** Influence maximisation, with coupons along the shortest paths between seeds. */
    IM_S,
    /** Profit maximisation, with a coupon for each friend. */
    PM_U,
    /** Profit maximisation, with a limited number of coupons. */
    PM_L,
    /** The cheapest seeds for their benefit, and no coupons. */
    SEEDS_ONLY,
    /** The rule of thumb: coupons for everyone, and as many of the best-connected users as fit for seeds. */
    HUBS,
    /** The rule of thumb for programmes: users by what they and their friends add for their cost, as many as fit. */
    ONE_HOP
}
