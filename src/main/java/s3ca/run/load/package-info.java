/** Loading and preparing a network, and reading the deployments and exclusions that go with it. */
@NullMarked
package s3ca.run.load;

import org.jspecify.annotations.NullMarked;
