/**
 * Worlds, the cascade kernel and exact enumeration. A question to the worlds is a pure function of its inputs and a
 * range of blocks, so any executor can answer any part of it, any number of times. It uses {@code model} only.
 */
@NullMarked
package s3ca.sampling;

import org.jspecify.annotations.NullMarked;
