package s3ca.learn.fit;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How much the differences between campaigns add to the error of a rate that was fitted to all of them. */
final class CampaignError {
    private CampaignError() {}

    /**
     * What resampling the campaigns would add to the error of the log of the rate, beyond a Poisson count's.
     *
     * @param actual the events in each campaign, summed over some steps of a sampler
     * @param expected in proportion to those that were expected; 0 for a campaign that does not count
     */
    static double of(double[] actual, double[] expected, int steps) {
        double total = Arrays.stream(actual).sum();
        long campaigns = Arrays.stream(expected).filter(count -> count > 0).count();
        if (campaigns < 2 || total == 0) {
            return 0;
        }
        double ratio = total / Arrays.stream(expected).sum();
        double squares = IntStream.range(0, actual.length)
                .mapToDouble(campaign -> Math.pow(actual[campaign] - ratio * expected[campaign], 2))
                .sum();
        return Math.sqrt(Math.max(0, squares * campaigns / (campaigns - 1) - total * steps)) / total;
    }
}
