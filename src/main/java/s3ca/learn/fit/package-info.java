/** The model's likelihood, and the Gibbs sampler that draws from its posterior. */
@NullMarked
package s3ca.learn.fit;

import org.jspecify.annotations.NullMarked;
