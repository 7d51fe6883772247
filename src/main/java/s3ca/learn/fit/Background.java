package s3ca.learn.fit;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.learn.history.History;
import s3ca.learn.history.JoinLog;
import s3ca.model.random.RandomStream;

/**
 * The rate at which users join with no referral. It is constant within stretches of a campaign that hold about as many joins
 * each, so it follows a launch or an advert, and such a rush is not taken for influence.
 */
final class Background {
    /** For each join its stretch, or -1 if it does not count. */
    private final int[] stretches;

    /** For each stretch, its length times the users who had not joined. */
    private final DoubleArrayList atRisk = new DoubleArrayList();

    Background(History history) {
        JoinLog log = history.log();
        int[] joiners = log.joiners();
        stretches = new int[log.size()];
        Arrays.fill(stretches, -1);

        double[] openings = new double[log.campaignCount()];
        Arrays.fill(openings, Double.POSITIVE_INFINITY);
        IntStream.range(0, log.size())
                .forEach(join ->
                        openings[log.campaigns()[join]] = Math.min(openings[log.campaigns()[join]], log.times()[join]));
        for (int[] joins : log.byCampaign(join -> history.counts(joiners[join]))) {
            divide(log, joins, openings[log.campaigns()[joins[0]]], history.share() * log.users());
        }
    }

    /** Each stretch runs from the end of the one before to its own last join. */
    private void divide(JoinLog log, int[] joins, double opening, double users) {
        double[] times =
                Arrays.stream(joins).mapToDouble(join -> log.times()[join]).toArray();
        int size = (int) Math.ceil(2 * Math.sqrt(joins.length));
        double start = opening - log.clock().tick();
        for (int from = 0, to = 0; from < joins.length; from = to) {
            to = joins.length - from < 1.5 * size ? joins.length : from + size;
            while (to < joins.length && times[to] == times[to - 1]) {
                to++;
            }
            for (int at = from; at < to; at++) {
                stretches[joins[at]] = atRisk.size();
            }
            atRisk.add((times[to - 1] - start) * Math.max(1, users - (from + to) / 2.0));
            start = times[to - 1];
        }
    }

    /**
     * Draws the rate at the time of each join, given the join that each is credited to, or a negative number. The prior is flat, so
     * no stretch is taken to be free of background.
     */
    float[] next(int[] referrers, RandomStream random) {
        double[] rates = new double[atRisk.size()];
        for (int join = 0; join < stretches.length; join++) {
            if (stretches[join] >= 0 && referrers[join] < 0) {
                rates[stretches[join]]++;
            }
        }
        Arrays.setAll(rates, stretch -> random.nextGamma(rates[stretch] + 1) / atRisk.getDouble(stretch));
        float[] byJoin = new float[stretches.length];
        for (int join = 0; join < stretches.length; join++) {
            byJoin[join] = stretches[join] < 0 ? 0 : (float) rates[stretches[join]];
        }
        return byJoin;
    }
}
