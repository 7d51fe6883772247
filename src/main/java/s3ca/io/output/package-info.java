/**
 * Writing results so that a folder which looks complete is complete, without relying on renames of folders. It also holds
 * the checkpoint of a search. It uses {@code io.table} for paths, and {@code model} and {@code sampling}.
 */
@NullMarked
package s3ca.io.output;

import org.jspecify.annotations.NullMarked;
