/** Exact expectations by enumeration, for small instances. */
@NullMarked
package s3ca.paper.exact;

import org.jspecify.annotations.NullMarked;
