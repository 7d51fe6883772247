/**
 * Upper bounds on benefit under reserved cost, and the exact search that prunes with them. Both rest on one Lagrangian
 * relaxation.
 */
@NullMarked
package s3ca.paper.bound;

import org.jspecify.annotations.NullMarked;
