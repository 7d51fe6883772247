/** The default planner of the paper's problem, and how its plans are cut down. */
@NullMarked
package s3ca.paper.plus;

import org.jspecify.annotations.NullMarked;
