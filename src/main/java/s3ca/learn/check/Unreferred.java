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
 * @param byCampaign over the whole of each
 * @param afterJoin from the time of each join to the end of its campaign, by the Nelson-Aalen estimate
 */
record Unreferred(double[] byCampaign, float[] afterJoin) implements Serializable {
    static Unreferred of(History history, List<Cases.Counts> blocks) {
        JoinLog log = history.log();
        int[] firstExposed = new int[log.size()];
        BitSet exposed = new BitSet();
        for (Cases.Counts block : blocks) {
            Arrays.setAll(firstExposed, join -> firstExposed[join] + block.firstExposed()[join]);
            exposed.or(block.exposedJoins());
        }
        int[] joiners = log.joiners();
        IntPredicate unexposed = join -> history.counts(joiners[join]) && !exposed.get(join);
        long users = IntStream.range(0, log.users()).filter(history::counts).count();
        Unreferred hazards = new Unreferred(new double[log.campaignCount()], new float[log.size()]);
        for (int[] joins : log.byCampaign(join -> true)) {
            double[] steps = new double[joins.length];
            long left = users;
            for (int at = 0; at < joins.length; at++) {
                steps[at] = unexposed.test(joins[at]) ? 1.0 / Math.max(1, left--) : 0;
                left -= firstExposed[joins[at]];
            }
            long joined = Arrays.stream(joins).filter(unexposed).count();
            hazards.byCampaign[log.campaigns()[joins[0]]] = (double) Math.max(1, joined) / Math.max(1, left + joined);
            // Half a join, as a campaign's last is no proof that nobody could have come after it.
            double later = 0.5 / Math.max(1, left);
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
