/**
 * The planners' interfaces on a cluster: the partitioned graph, and sampling on executors. Tasks keep no state between
 * jobs, so Spark may retry, speculate or move them freely. It uses {@code model}, {@code sampling} and {@code planner}.
 */
@NullMarked
package s3ca.spark;

import org.jspecify.annotations.NullMarked;
