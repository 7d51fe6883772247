/** Plays and scores the paper's cascade. */
@NullMarked
package s3ca.paper.scoring;

import org.jspecify.annotations.NullMarked;
