package s3ca.model;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The graph-wide figures that the driver needs.
 *
 * @param cheapestSeed the lowest expected seed cost among users who may be seeded; infinite if there are none
 * @param bestReturn the highest benefit per coupon cost of any user
 * @param benefitSpread the highest benefit over the lowest: the paper's b0
 * @param costSpread the same for seed and coupon costs together: the paper's c0
 * @param promises how many users must be seeds
 * @param hasParticipation whether the prices have columns of {@link Participation}
 */
public record NetworkTotals(
        int users,
        long edges,
        double totalBenefit,
        double cheapestSeed,
        double bestReturn,
        double benefitSpread,
        double costSpread,
        int promises,
        long fingerprint,
        Terms terms,
        boolean hasParticipation)
        implements Serializable {
    public static NetworkTotals of(Prices prices) {
        double cheapestSeed = Double.POSITIVE_INFINITY;
        double bestReturn = 0;
        int promises = 0;
        for (int user = 0; user < prices.size(); user++) {
            promises += prices.mustSeed()[user] ? 1 : 0;
            if (prices.canSeed()[user]) {
                cheapestSeed = Math.min(cheapestSeed, prices.expectedSeedCost(user));
            }
            bestReturn = Math.max(bestReturn, new Score(prices.benefit()[user], prices.couponCost()[user]).rate());
        }
        return new NetworkTotals(
                prices.size(),
                Arrays.stream(prices.degree()).asLongStream().sum(),
                Arrays.stream(prices.benefit()).sum(),
                cheapestSeed,
                bestReturn,
                spread(prices.benefit()),
                spread(prices.seedCost(), prices.couponCost()),
                promises,
                prices.fingerprint(),
                prices.terms(),
                prices.participation().hasColumns());
    }

    private static double spread(double[]... columns) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (double[] column : columns) {
            for (double value : column) {
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        return most / least;
    }
}
