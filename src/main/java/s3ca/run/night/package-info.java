/** The pipeline of one night of a running campaign. */
@NullMarked
package s3ca.run.night;

import org.jspecify.annotations.NullMarked;
