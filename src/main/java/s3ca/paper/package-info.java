/** The paper's problem: its rules, and all that plans or scores only under them. It knows nothing of the wing {@code programme}. */
@NullMarked
package s3ca.paper;

import org.jspecify.annotations.NullMarked;
