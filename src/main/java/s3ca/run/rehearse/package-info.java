/** The pipeline that plays whole campaigns in simulation. */
@NullMarked
package s3ca.run.rehearse;

import org.jspecify.annotations.NullMarked;
