/** Chances that are known only as far as a history tells them. */
@NullMarked
package s3ca.simulation.chances;

import org.jspecify.annotations.NullMarked;
