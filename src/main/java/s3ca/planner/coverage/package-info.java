/** Choosing seeds, and bounding what any plan can bring, as a covering problem on reverse-reachable sets. */
@NullMarked
package s3ca.planner.coverage;

import org.jspecify.annotations.NullMarked;
