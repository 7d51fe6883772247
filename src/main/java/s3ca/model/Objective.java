package s3ca.model;

/** What a plan maximises within the budget. */
public enum Objective {
    /** Benefit per unit of cost, among plans that spend enough. */
    RATE,
    /** Benefit. */
    BENEFIT,
    /** Benefit less cost. */
    PROFIT
}
