package s3ca.learn.history;

import java.io.Serializable;
import s3ca.model.random.Hashing;

/**
 * What a model is fitted to, or checked against. Only what happened to some receivers counts, chosen by lot.
 *
 * @param from the lowest lot that counts, from 0
 * @param to the lot above those, up to 1
 */
public record History(JoinLog log, Invitations invitations, double from, double to) implements Serializable {
    private static final int FOLDS = 5;

    public History(JoinLog log, Invitations invitations) {
        this(log, invitations, 0, 1);
    }

    public boolean counts(int receiver) {
        double lot = (Hashing.combine(FOLDS, receiver) >>> 11) * 0x1p-53;
        return lot >= from && lot < to;
    }

    public double share() {
        return to - from;
    }

    /** What happened to a share of the receivers. */
    public History sample(double share) {
        return new History(log, invitations, from, from + share * share());
    }

    /** Whether it is campaigns that are held out. With too few, it is receivers. */
    public boolean holdsOutCampaigns() {
        return log.campaignCount() >= FOLDS;
    }

    /** The fifth that is held out, or the rest. */
    public History part(boolean heldOut) {
        if (holdsOutCampaigns()) {
            // Invitations go by tie, as a reminder is much like the invitation before it.
            return new History(
                    log.only(campaign -> (campaign % FOLDS == FOLDS - 1) == heldOut),
                    invitations.only(at ->
                            (Math.floorMod(Hashing.mix(invitations.ties()[at]), FOLDS) == 0) == heldOut),
                    from,
                    to);
        }
        double cut = to - share() / FOLDS;
        return new History(log, invitations, heldOut ? cut : from, heldOut ? to : cut);
    }
}
