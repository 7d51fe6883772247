/** The pipeline that scores a given deployment. */
@NullMarked
package s3ca.run.evaluate;

import org.jspecify.annotations.NullMarked;
