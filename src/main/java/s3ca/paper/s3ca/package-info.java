/**
 * The paper's algorithm, one class for each phase. Its loop runs on the driver and commits many moves for each round of
 * sampling.
 */
@NullMarked
package s3ca.paper.s3ca;

import org.jspecify.annotations.NullMarked;
