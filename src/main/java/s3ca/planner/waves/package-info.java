/** What one night of a running campaign launches of its plan, and which changes it leaves out. */
@NullMarked
package s3ca.planner.waves;

import org.jspecify.annotations.NullMarked;
