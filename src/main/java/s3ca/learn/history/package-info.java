/** What the company recorded: joins and invitations, read, checked and put in the numbers of the graph. */
@NullMarked
package s3ca.learn.history;

import org.jspecify.annotations.NullMarked;
