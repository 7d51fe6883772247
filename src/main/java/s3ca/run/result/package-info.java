/** What the pipelines return, and the writers of its tables and summaries. */
@NullMarked
package s3ca.run.result;

import org.jspecify.annotations.NullMarked;
