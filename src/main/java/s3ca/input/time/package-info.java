/** Times as people export them, read as numbers on one scale. */
@NullMarked
package s3ca.input.time;

import org.jspecify.annotations.NullMarked;
