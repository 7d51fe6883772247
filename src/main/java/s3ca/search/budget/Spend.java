package s3ca.search.budget;

/**
 * What a deployment spends, as the budget check measured it.
 *
 * @param mean as the cost model charges it
 * @param binding the figure that must be within the budget
 * @param overrun the chance of paying out more than the budget; NaN if only the mean is held to it
 */
public record Spend(double mean, double binding, double benefit, double overrun) {}
