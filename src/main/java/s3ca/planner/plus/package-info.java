/** The default planner, which decides what runs of the optimiser to make, and keeps their best result. */
@NullMarked
package s3ca.planner.plus;

import org.jspecify.annotations.NullMarked;
