/** Holding a deployment to the budget when its spend is random, and cutting it down until it fits. */
@NullMarked
package s3ca.planner.budget;

import org.jspecify.annotations.NullMarked;
