/**
 * What the optimiser is compared with: influence and profit maximisation with the coupon rules of real programmes, and
 * two rules of thumb.
 */
@NullMarked
package s3ca.paper.baseline;

import org.jspecify.annotations.NullMarked;
