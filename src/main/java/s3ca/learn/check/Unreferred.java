package s3ca.learn.check;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import s3ca.learn.history.History;
import s3ca.learn.history.JoinLog;

/**
 * The hazard of joining with no referral in held-out campaigns, judged by the users whom no friend had exposed.
 *
 * @param byCampaign over the whole of each, as the share of those users who joined
 *
 * @param afterJoin from the time of each join to the end of its campaign, for an organic rate of 1, by the Breslow estimate
 */
record Unreferred(double[] byCampaign, float[] afterJoin) implements Serializable {
    static Unreferred of(Cases cases, List<Cases.Counts> blocks) {
        History history = cases.history();
        JoinLog log = history.log();
        int[] firstExposed = new int[log.size()];
        double[] theirRates = new double[log.size()];
        BitSet exposed = new BitSet();
        for (Cases.Counts block : blocks) {
            Arrays.setAll(firstExposed, join -> firstExposed[join] + block.firstExposed()[join]);
            Arrays.setAll(theirRates, join -> theirRates[join] + block.theirRates()[join]);
            exposed.or(block.exposedJoins());
        }
        int[] joiners = log.joiners();
        IntPredicate unexposed = join -> history.counts(joiners[join]) && !exposed.get(join);
        long users = IntStream.range(0, log.users()).filter(history::counts).count();
        double allRates = IntStream.range(0, log.users())
                .filter(history::counts)
                .mapToDouble(cases::organic)
                .sum();
        double oneUser = users == 0 ? 1 : allRates / users;
        Unreferred hazards = new Unreferred(new double[log.campaignCount()], new float[log.size()]);
        for (int[] joins : log.byCampaign(join -> true)) {
            double[] steps = new double[joins.length];
            long left = users;
            double rates = allRates;
            long joined = 0;

            for (int at = 0; at < joins.length; at++) {
                int join = joins[at];
                if (unexposed.test(join)) {
                    if (!log.invited().get(join)) {
                        joined++;

                        steps[at] = 1 / Math.max(oneUser, rates);
                    }
                    left--;
                    rates -= cases.organic(joiners[join]);
                }
                left -= firstExposed[join];
                rates -= theirRates[join];
            }
            hazards.byCampaign[log.campaigns()[joins[0]]] = (double) Math.max(1, joined) / Math.max(1, left + joined);

            // Half a join, as a campaign's last is no proof that nobody could have come after it.
            double later = 0.5 / Math.max(oneUser, rates);
            for (int at = joins.length - 1, counted = at; at >= 0; at--) {
                while (log.times()[joins[counted]] > log.times()[joins[at]]) {
                    later += steps[counted--];
                }
                hazards.afterJoin[joins[at]] = (float) later;
            }
        }
        return hazards;
    }
}
