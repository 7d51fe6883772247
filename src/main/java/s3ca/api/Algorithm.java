package s3ca.api;

import s3ca.options.PlannerKind;

/** The planners; docs/model.md describes each. */
public enum Algorithm {
    /** The default: Lagrangian relaxation of the budget, solved by Frank-Wolfe steps and rounded. */
    S3CA_PLUS(PlannerKind.S3CA_PLUS),
    /** The paper's algorithm, with all three phases. */
    S3CA(PlannerKind.S3CA),
    /** The paper's first phase alone, Investment Deployment. */
    ID(PlannerKind.ID),
    /** Exact search, for small instances. */
    OPTIMAL(PlannerKind.OPTIMAL),
    /** Influence maximisation, with a coupon for each friend. */
    IM_U(PlannerKind.IM_U),
    /** Influence maximisation, with a limited number of coupons. */
    IM_L(PlannerKind.IM_L),
    /** Influence maximisation, with coupons along the shortest paths between seeds. */
    IM_S(PlannerKind.IM_S),
    /** Profit maximisation, with a coupon for each friend. */
    PM_U(PlannerKind.PM_U),
    /** Profit maximisation, with a limited number of coupons. */
    PM_L(PlannerKind.PM_L),
    /** The cheapest seeds for their benefit, and no coupons. */
    SEEDS_ONLY(PlannerKind.SEEDS_ONLY),
    /** The rule of thumb: coupons for everyone, and as many of the best-connected users as fit for seeds. */
    HUBS(PlannerKind.HUBS),
    /** The rule of thumb for programmes: users by what they and their friends add for their cost, as many as fit. */
    ONE_HOP(PlannerKind.ONE_HOP);

    final PlannerKind kind;

    Algorithm(PlannerKind kind) {
        this.kind = kind;
    }
}
