/** Plays and scores a programme. */
@NullMarked
package s3ca.programme.scoring;

import org.jspecify.annotations.NullMarked;
