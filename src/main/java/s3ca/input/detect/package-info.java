/**
 * Works out what a file is from its head: its format and dialect, which columns are ours, and which files belong to a table.
 * This part is finished. For a new doubt, add a question or a setting, and not another guess.
 */
@NullMarked
package s3ca.input.detect;

import org.jspecify.annotations.NullMarked;
