package s3ca.simulation;

import java.io.Serializable;

/**
 * Everything measured about one deployment.
 *
 * @param errorCovariance the covariance of the two means
 * @param redeemed what is paid beside the mean cost of the seeds: the coupons, and in a programme the luck of who accepts
 * @param net the benefit less {@code redeemed}, world by world
 * @param activation each working-set user's chance of being active
 * @param reachByHop the expected number of users first reached at each hop, seeds first; in a programme, those whom it adds
 */
public record Profile(
        Outcome mean,
        Outcome standardError,
        double errorCovariance,
        Distribution benefit,
        Distribution redeemed,
        Distribution net,
        double[] activation,
        double meanFarthestHop,
        double[] reachByHop)
        implements Serializable {}
