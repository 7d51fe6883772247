/** A default planner as a list of phases, and the phases that both models have. */
@NullMarked
package s3ca.search.phases;

import org.jspecify.annotations.NullMarked;
