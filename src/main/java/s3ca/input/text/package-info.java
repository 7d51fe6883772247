/** Reads the rows of text files and spreadsheets, once their format is known. */
@NullMarked
package s3ca.input.text;

import org.jspecify.annotations.NullMarked;
