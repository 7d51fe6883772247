/**
 * What the optimiser is compared with: influence and profit maximisation with the coupon rules of real programmes, and
 * buying seeds alone. Unlike the other planners, these hold the whole graph in compact form on each executor. It uses
 * {@code planner} and what that uses.
 */
@NullMarked
package s3ca.planner.baseline;

import org.jspecify.annotations.NullMarked;
