/** Hashes and random numbers, which are the same on every JVM. */
@NullMarked
package s3ca.model.random;

import org.jspecify.annotations.NullMarked;
