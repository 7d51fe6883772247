/**
 * The values a campaign is made of: prices, friend lists, deployments, goals and the coupon arithmetic. Arrays are
 * shared without copying and never changed once built. It uses no other package, and neither Spark nor Hadoop.
 */
@NullMarked
package s3ca.model;

import org.jspecify.annotations.NullMarked;
