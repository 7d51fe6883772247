/** A campaign that is running: its books, what its joins say of the chances, and the problem that is left to plan. */
@NullMarked
package s3ca.campaign;

import org.jspecify.annotations.NullMarked;
