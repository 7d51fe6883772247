/** Learns the chances of referrals from history, and stores and applies the model. */
@NullMarked
package s3ca.learn;

import org.jspecify.annotations.NullMarked;
