/** Chooses seeds on reverse-reachable sets. */
@NullMarked
package s3ca.search.coverage;

import org.jspecify.annotations.NullMarked;
