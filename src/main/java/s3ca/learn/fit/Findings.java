package s3ca.learn.fit;

import java.util.List;

/** The {@link StepTotals} of all blocks, put together on the driver. */
final class Findings {
    /** Hears of a join, and the join that it is credited to. */
    @FunctionalInterface
    interface Credit {
        void accept(int join, int referrer);
    }

    final Evidence senders;
    final Evidence receivers;
    final Regression ties;
    final Referrals tallies;
    final double[] delays = new double[Delay.LEVELS];
    final double[] waiting = new double[Delay.LEVELS];
    private final float[] sums;
    private final List<StepTotals.Receivers> blocks;

    Findings(List<StepTotals> parts, ExposedTies.Ends ends, int tieTerms, Referrals blank) {
        tallies = blank;
        int users = ends.senders().length;
        sums = new float[StepTotals.EACH * users];
        parts.forEach(part -> part.senders().forEach(range -> range.addTo(sums, 0)));
        senders = Evidence.none(users);
        for (int user = 0; user < users; user++) {
            senders.exposure()[user] = sums[StepTotals.EACH * user + StepTotals.EXPOSURE];
            senders.referrals()[user] = sums[StepTotals.EACH * user + StepTotals.REFERRALS];
        }
        receivers = Evidence.none(ends.receivers().length);
        ties = new Regression(tieTerms);
        blocks = parts.stream().flatMap(part -> part.receivers().stream()).toList();
        for (StepTotals.Receivers block : blocks) {
            for (int row = 0; row < block.users().length; row++) {
                receivers.exposure()[block.users()[row]] = block.evidence().exposure()[row];
                receivers.referrals()[block.users()[row]] = block.evidence().referrals()[row];
            }
            ties.add(block.ties());
            tallies.add(block.referrals());
            for (int level = 0; level < Delay.LEVELS; level++) {
                delays[level] += block.delays()[level];
                waiting[level] += block.waiting()[level];
            }
        }
    }

    double silent(int sender) {
        return sums[StepTotals.EACH * sender + StepTotals.SILENT];
    }

    double unopposed(int sender) {
        return sums[StepTotals.EACH * sender + StepTotals.UNOPPOSED];
    }

    double trials() {
        return blocks.stream().mapToDouble(StepTotals.Receivers::trials).sum();
    }

    double referrals() {
        return senders.total();
    }

    void copyFactors(float[] byUser) {
        for (StepTotals.Receivers block : blocks) {
            for (int row = 0; row < block.users().length; row++) {
                byUser[block.users()[row]] = block.factors()[row];
            }
        }
    }

    void forEachCredit(Credit credit) {
        for (StepTotals.Receivers block : blocks) {
            for (int at = 0; at < block.credits().length; at += 2) {
                credit.accept(block.credits()[at], block.credits()[at + 1]);
            }
        }
    }
}
