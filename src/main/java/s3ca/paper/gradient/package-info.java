/** The gradient of a fractional deployment, by belief propagation and from worlds. */
@NullMarked
package s3ca.paper.gradient;

import org.jspecify.annotations.NullMarked;
