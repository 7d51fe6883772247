/** What each row of a deployment is worth under some terms, by counting the chains of referrals that start from it. */
@NullMarked
package s3ca.simulation.paths;

import org.jspecify.annotations.NullMarked;
