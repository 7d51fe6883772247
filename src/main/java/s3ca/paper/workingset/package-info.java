/** The friend lists that the paper's algorithms and the exact search pull to the driver, and scoring on them. */
@NullMarked
package s3ca.paper.workingset;

import org.jspecify.annotations.NullMarked;
