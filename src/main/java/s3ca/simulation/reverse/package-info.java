/** Reverse-reachable sets: who would activate a random user in a random world. They are drawn and kept on the executors. */
@NullMarked
package s3ca.simulation.reverse;

import org.jspecify.annotations.NullMarked;
