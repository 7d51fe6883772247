/**
 * A result in words and pictures: one self-contained page, and the sentences that the command line shares with it. Users'
 * ids only ever enter a page escaped. It uses {@code api} and what that uses.
 */
@NullMarked
package s3ca.report;

import org.jspecify.annotations.NullMarked;
