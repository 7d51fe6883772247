/** Forecasts for history that the fit did not see, beside those of two simple rules. */
@NullMarked
package s3ca.learn.check;

import org.jspecify.annotations.NullMarked;
