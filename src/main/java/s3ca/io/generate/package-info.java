/**
 * Seeded synthetic graphs with a power law of degrees and a set amount of clustering. Executors make the edges, and the
 * same seed gives the same graph on any cluster. It uses {@code io} and what that uses.
 */
@NullMarked
package s3ca.io.generate;

import org.jspecify.annotations.NullMarked;
