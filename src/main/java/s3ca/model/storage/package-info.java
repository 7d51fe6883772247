/** How friend lists lie in memory: in shards of the whole graph, in a copy of a part of it, and in the working set. */
@NullMarked
package s3ca.model.storage;

import org.jspecify.annotations.NullMarked;
