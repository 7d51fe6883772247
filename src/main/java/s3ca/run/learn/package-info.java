/** The pipeline that learns a model from history. */
@NullMarked
package s3ca.run.learn;

import org.jspecify.annotations.NullMarked;
