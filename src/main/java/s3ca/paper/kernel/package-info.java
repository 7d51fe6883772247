/** The bit-parallel kernel, which follows a cascade in 64 worlds at once, and the queries that it answers. */
@NullMarked
package s3ca.paper.kernel;

import org.jspecify.annotations.NullMarked;
