/** One run of the default method on a part of the graph: Frank-Wolfe steps, rounding and exchanges, on either gradient. */
@NullMarked
package s3ca.paper.optimiser;

import org.jspecify.annotations.NullMarked;
