/** Plans under published terms: chains of referrals, invitations ranked by them, and how many of those fit. */
@NullMarked
package s3ca.programme.search;

import org.jspecify.annotations.NullMarked;
