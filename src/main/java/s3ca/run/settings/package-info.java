/** What a user can set for a run. Each setting is checked as it is set. */
@NullMarked
package s3ca.run.settings;

import org.jspecify.annotations.NullMarked;
