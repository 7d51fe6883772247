/** Programmes and published terms: their rules, and all that plans or scores only under them. It knows nothing of the wing {@code paper}. */
@NullMarked
package s3ca.programme;

import org.jspecify.annotations.NullMarked;
