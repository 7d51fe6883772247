/**
 * The command line: options, the Spark session, progress and exit codes. It plans and evaluates through {@code api} only.
 * Nothing uses it.
 */
@NullMarked
package s3ca.cli;

import org.jspecify.annotations.NullMarked;
