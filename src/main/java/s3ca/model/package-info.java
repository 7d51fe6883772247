/**
 * The domain and its rules: prices, friends, deployments and goals, who gets a coupon, and what that costs. Arrays are shared
 * without copying and never changed once built.
 */
@NullMarked
package s3ca.model;

import org.jspecify.annotations.NullMarked;
