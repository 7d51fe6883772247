/** How messages spell amounts, choices and the names of settings. */
@NullMarked
package s3ca.model.wording;

import org.jspecify.annotations.NullMarked;
