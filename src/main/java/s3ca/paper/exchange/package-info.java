/** Local search on a gradient: buying what has the best rates, and selling what has the worst. */
@NullMarked
package s3ca.paper.exchange;

import org.jspecify.annotations.NullMarked;
