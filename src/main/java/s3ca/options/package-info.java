/** All that a user can set, declared once in {@code Options}, and the {@code Settings} of one run. */
@NullMarked
package s3ca.options;

import org.jspecify.annotations.NullMarked;
