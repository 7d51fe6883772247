/**
 * The default planner: several searches of different kinds over one working set, judged against each other in worlds that
 * none of them saw. It also plans from yesterday's deployment. It uses the {@code s3ca}, {@code flow} and {@code baseline} packages and what
 * they use.
 */
@NullMarked
package s3ca.planner.plus;

import org.jspecify.annotations.NullMarked;
