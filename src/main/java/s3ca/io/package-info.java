/**
 * Reading and validating tables into a priced graph, and committing outputs. All files go through Hadoop file systems.
 * It uses {@code spark} and everything to its left.
 */
@NullMarked
package s3ca.io;

import org.jspecify.annotations.NullMarked;
