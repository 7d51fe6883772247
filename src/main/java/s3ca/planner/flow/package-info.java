/**
 * A noise-free estimate of cascades by message passing over the working set, and what is built on its gradient. It only
 * ever proposes deployments: worlds judge them, and give every figure that is reported. It uses {@code planner} and what
 * that uses.
 */
@NullMarked
package s3ca.planner.flow;

import org.jspecify.annotations.NullMarked;
