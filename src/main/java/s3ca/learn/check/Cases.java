package s3ca.learn.check;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.io.Serializable;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import s3ca.learn.features.TieBlock;
import s3ca.learn.fit.Chances;
import s3ca.learn.fit.Delay;
import s3ca.learn.fit.Windows;
import s3ca.learn.history.History;
import s3ca.learn.history.Invitations;
import s3ca.learn.history.JoinLog;
import s3ca.spark.EdgeBatch;

/**
 * Finds the cases of {@link HeldOut} in a block of ties.
 *
 * @param lifts those of the history's offers
 * @param organic in proportion to each user's rate of joining unasked; empty if all are alike
 */
record Cases(
        History history,
        Chances chances,
        float[] lifts,
        double oneChance,
        int[] inDegrees,
        Delay.Lookup delay,
        Windows windows,
        float[] organic)
        implements Serializable {
    /**
     * Who was exposed.
     *
     * @param firstExposed for each join, how many users it was the first to expose
     * @param theirRates for each join, the sum of those users' organic rates
     */
    record Counts(int[] firstExposed, double[] theirRates, BitSet exposedJoins) implements Serializable {}

    /** One user in one campaign, while their exposures are gathered. */
    private static final class Exposed {
        /** Under each rule, the chance that no friend's referral ever works. */
        final double[] missed = {1, 1, 1};
        /** The same by the end of the log, or until the friend's coupons ran out. */
        final double[] missedSoFar = {1, 1, 1};
        /** The join that first exposed the user, and the user's own; negative if there is none. */
        int first = -1;

        int own = -1;

        int key;
    }

    double organic(int user) {
        return organic.length == 0 ? 1 : organic[user];
    }

    Counts count(TieBlock ties) {
        Counts counts = new Counts(
                new int[history.log().size()], new double[history.log().size()], new BitSet());
        visit(ties, new HeldOut(), user -> {
            counts.firstExposed[user.first]++;
            counts.theirRates[user.first] += organic(user.key);
            if (user.own >= 0) {
                counts.exposedJoins.set(user.own);
            }
        });
        return counts;
    }

    HeldOut score(TieBlock ties, Unreferred background) {
        HeldOut scores = new HeldOut();
        visit(ties, scores, user -> {
            double stays = Math.exp(-background.byCampaign()[history.log().campaigns()[user.first]]);
            scores.plain().add(rule -> 1 - user.missed[rule] * stays, user.own >= 0, 1);
            if (!history.log().hasReferrers()) {
                double staysAfter = Math.exp(-organic(user.key) * background.afterJoin()[user.first]);
                scores.timed().add(rule -> 1 - user.missedSoFar[rule] * staysAfter, user.own >= 0, 1);
            }
        });
        return scores;
    }

    /** Scores the cases that are one trial of a tie, and passes the users on. */
    private void visit(TieBlock ties, HeldOut scores, Consumer<Exposed> visitor) {
        Invitations invitations = history.invitations();
        float[][] values = ties.columns(chances.predictors());
        Int2ObjectLinkedOpenHashMap<Exposed> byCampaign = new Int2ObjectLinkedOpenHashMap<>();
        for (int row = 0; row < ties.receivers().length; row++) {
            int receiver = ties.receivers()[row];
            for (int tie = ties.offsets()[row]; history.counts(receiver) && tie < ties.offsets()[row + 1]; tie++) {
                int sender = ties.senders()[tie];
                int place = tie;
                IntFunction<double[]> underOffer = offer -> new double[] {
                    chances.of(sender, receiver, values, place, lifts[offer]),
                    oneChance,
                    1.0 / Math.max(1, inDegrees[receiver])
                };
                long key = EdgeBatch.edge(receiver, sender);
                for (int at = invitations.firstOf(key);
                        at < invitations.size() && invitations.ties()[at] == key;
                        at++) {
                    double[] rules = underOffer.apply(invitations.offer(at));
                    scores.plain().add(rule -> rules[rule], invitations.accepted()[at], 1);

                    addTrial(
                            scores,
                            rules,
                            invitations.accepted()[at],
                            Delay.level(invitations.ages()[at], history.log().clock()));
                }
                expose(sender, receiver, underOffer, byCampaign, scores);
            }
            while (!byCampaign.isEmpty()) {
                visitor.accept(byCampaign.removeFirst());
            }
        }
    }

    private void expose(
            int sender,
            int receiver,
            IntFunction<double[]> underOffer,
            Int2ObjectLinkedOpenHashMap<Exposed> byCampaign,
            HeldOut scores) {
        JoinLog log = history.log();
        for (int join = log.starts()[sender]; join < log.starts()[sender + 1]; join++) {
            int theirs = log.find(receiver, log.campaigns()[join]);
            int window = windows.level(join);
            double[] rules = underOffer.apply(log.offer(join));
            if (log.hasReferrers() && (theirs < 0 || log.precedes(join, theirs))) {
                int until = theirs < 0
                        ? window
                        : Delay.level(log.clock().between(log.times()[join], log.times()[theirs]), log.clock());
                addTrial(scores, rules, theirs >= 0 && log.referrers()[theirs] == join, Math.min(window, until));
            }
            if (window > 0
                    && (theirs < 0
                            || (log.times()[join] < log.times()[theirs]
                                    && !log.invited().get(theirs)))) {
                Exposed user = byCampaign.computeIfAbsent(log.campaigns()[join], unseen -> new Exposed());
                user.first = user.first < 0 || log.times()[join] < log.times()[user.first] ? join : user.first;
                user.own = theirs;
                user.key = receiver;
                for (int rule = 0; rule < rules.length; rule++) {
                    user.missed[rule] *= 1 - rules[rule];
                    user.missedSoFar[rule] *= 1 - rules[rule] * delay.arrived()[window];
                }
            }
        }
    }

    /** A trial that was cut short gets the weight at which the true chance forecasts the true count. */
    private void addTrial(HeldOut scores, double[] rules, boolean worked, int watched) {
        double arrived = delay.arrived()[watched];
        scores.timed()
                .add(rule -> rules[rule], worked, worked ? 1 : (1 - rules[0]) * arrived / (1 - rules[0] * arrived));
    }
}
