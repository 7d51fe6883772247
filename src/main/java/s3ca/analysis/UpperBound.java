package s3ca.analysis;

import java.util.OptionalDouble;

/**
 * A benefit that no deployment within the budget can exceed.
 *
 * @param confidence the chance that it holds: 1 unless it was sampled
 * @param gap the share of it that the plan falls short by; empty where the bound is too loose to say anything
 */
public record UpperBound(double benefit, double confidence, OptionalDouble gap) {}
