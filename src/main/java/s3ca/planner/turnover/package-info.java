/** A previous plan, and how much spend moves on the way from it to another. */
@NullMarked
package s3ca.planner.turnover;

import org.jspecify.annotations.NullMarked;
