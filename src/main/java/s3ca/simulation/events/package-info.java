/** A campaign as it unfolds in time, one join after another. Rehearsals and the forecast of the next nights are played here. */
@NullMarked
package s3ca.simulation.events;

import org.jspecify.annotations.NullMarked;
