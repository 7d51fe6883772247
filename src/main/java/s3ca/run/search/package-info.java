/** The steps that a plan, a night and a rehearsed night share: searching, and reviewing what was found. */
@NullMarked
package s3ca.run.search;

import org.jspecify.annotations.NullMarked;
