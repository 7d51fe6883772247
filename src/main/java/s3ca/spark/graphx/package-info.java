/**
 * The graph-wide aggregates that GraphX computes, and the running of a bare job. All Scala interop stays here, so that it can be replaced. It uses
 * {@code model} and {@code spark}.
 */
@NullMarked
package s3ca.spark.graphx;

import org.jspecify.annotations.NullMarked;
