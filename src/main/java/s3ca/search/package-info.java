/** What every planner is given, and the {@code Rules} by which a run's model differs from the other. */
@NullMarked
package s3ca.search;

import org.jspecify.annotations.NullMarked;
