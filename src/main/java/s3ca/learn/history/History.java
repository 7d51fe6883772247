package s3ca.learn.history;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import s3ca.model.random.Hashing;
import s3ca.spark.EdgeBatch;

/**
 * What a model is fitted to, or checked against. Only what happened to some receivers counts, chosen by lot.
 *
 * @param customers those who had joined before the history, and so could neither be referred nor come unasked
 * @param from the lowest lot that counts, from 0
 * @param to the lot above those, up to 1
 */
public record History(
        JoinLog log,
        Invitations invitations,
        PastOffers offers,
        Outreach outreach,
        BitSet customers,
        double from,
        double to)
        implements Serializable {
    private static final int FOLDS = 5;

    /** A user who is a customer today was one all along, unless the history shows how they came. */
    static History of(
            JoinLog log, Invitations invitations, PastOffers offers, Outreach outreach, BitSet customersToday) {
        BitSet customers = (BitSet) customersToday.clone();
        int[] joiners = log.joiners();
        IntStream.range(0, log.size())
                .filter(join -> log.isReferred(join) || !log.isStarter(join))
                .forEach(join -> customers.clear(joiners[join]));
        Arrays.stream(invitations.ties()).forEach(tie -> customers.clear(EdgeBatch.source(tie)));
        return new History(log, invitations, offers, outreach, customers, 0, 1);
    }

    public boolean counts(int receiver) {
        double lot = (Hashing.combine(FOLDS, receiver) >>> 11) * 0x1p-53;
        return lot >= from && lot < to && !customers.get(receiver);
    }

    /**
     * Whether a user's own organic rate competes with their friends for a join that names no referrer. That takes the rate to hold through all
     * campaigns, which suits programmes but not years of adoption in which users come and go. Otherwise all users' rates count alike.
     */
    public boolean weighsOwnRates() {
        return !log.hasReferrers() && (Double.isFinite(log.clock().duration()) || outreach.size() > 0);
    }

    public double share() {
        return to - from;
    }

    /** What happened to a share of the receivers. */
    public History sample(double share) {
        return new History(log, invitations, offers, outreach, customers, from, from + share * share());
    }

    /** Whether it is campaigns that are held out. With too few, it is receivers. */
    public boolean holdsOutCampaigns() {
        return log.campaignCount() >= FOLDS;
    }

    public static boolean isHeldOut(int campaign) {
        return campaign % FOLDS == FOLDS - 1;
    }

    /** The fifth that is held out, or the rest. */
    public History part(boolean heldOut) {
        if (holdsOutCampaigns()) {
            // Invitations go by tie, as a reminder is much like the invitation before it.
            return new History(
                    log.only(campaign -> isHeldOut(campaign) == heldOut),
                    invitations.only(at ->
                            (Math.floorMod(Hashing.mix(invitations.ties()[at]), FOLDS) == 0) == heldOut),
                    offers,
                    outreach,
                    customers,
                    from,
                    to);
        }
        double cut = to - share() / FOLDS;
        return new History(log, invitations, offers, outreach, customers, heldOut ? cut : from, heldOut ? to : cut);
    }
}
