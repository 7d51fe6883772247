/** Holds any plan to its budget at some risk, and picks the part of it to launch. */
@NullMarked
package s3ca.search.budget;

import org.jspecify.annotations.NullMarked;
