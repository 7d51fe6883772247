/** What is known of senders, receivers and ties beside their history. */
@NullMarked
package s3ca.learn.features;

import org.jspecify.annotations.NullMarked;
