/** The pipeline of a plan. */
@NullMarked
package s3ca.run.plan;

import org.jspecify.annotations.NullMarked;
