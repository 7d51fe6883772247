/** Belief propagation on a large graph, with a task for each range of users. */
@NullMarked
package s3ca.simulation.propagation.ranges;

import org.jspecify.annotations.NullMarked;
