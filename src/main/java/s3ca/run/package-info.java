/**
 * What all pipelines share: the log of a run, its stopwatch and its threads. Each pipeline has a sub-package, which the library
 * and the command line both call.
 */
@NullMarked
package s3ca.run;

import org.jspecify.annotations.NullMarked;
