/** Plays one world at a time: the coins, and what the cascades of both models share. */
@NullMarked
package s3ca.simulation.cascade;

import org.jspecify.annotations.NullMarked;
