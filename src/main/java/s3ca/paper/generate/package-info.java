/**
 * Seeded synthetic graphs with a power law of degrees and a set amount of clustering. Executors make the edges, and the
 * same seed gives the same graph on any cluster.
 */
@NullMarked
package s3ca.paper.generate;

import org.jspecify.annotations.NullMarked;
