package s3ca.paper.kernel;

import s3ca.simulation.Outcome;

/**
 * What a move did.
 *
 * @param activation the chance that the move's user is active after it
 * @param referrals the change in the number of coupons that they hand out, for a move that changes only coupons
 */
public record MoveEffect(Outcome change, double activation, double referrals) {}
