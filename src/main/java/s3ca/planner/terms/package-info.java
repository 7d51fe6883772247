/** The steps of planning under terms that can be published: ranking rows, and taking as many as fit in simulation. */
@NullMarked
package s3ca.planner.terms;

import org.jspecify.annotations.NullMarked;
