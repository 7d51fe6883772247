package s3ca.model;

import java.io.Serializable;
import org.apache.commons.math3.special.Gamma;

/**
 * What a company publishes of a campaign: how long it runs, and which limits on coupons it has. With a duration it is a programme, in
 * which not every seed accepts, some users join unasked, and coupons go first come, first served.
 *
 * @param duration the time that is left; infinite under the paper's rules
 * @param meanDelay of a referral
 * @param couponsForAll the common limit of those who have no row, or {@link #PERSONAL}
 * @param answerDelay how long the answer to an invitation takes on average; 0 for at once
 */
public record Terms(double duration, double meanDelay, int couponsForAll, Limits limits, double answerDelay)
        implements Serializable {
    /** There is no common limit, so anyone may have a row. */
    public static final int PERSONAL = -1;

    public static final Terms PAPER = new Terms(Double.POSITIVE_INFINITY, 1, PERSONAL, Limits.ANY);

    /** With invitations that are answered at once. */
    public Terms(double duration, double meanDelay, int couponsForAll, Limits limits) {
        this(duration, meanDelay, couponsForAll, limits, 0);
    }

    public boolean isProgramme() {
        return Double.isFinite(duration);
    }

    public boolean hasCommonLimit() {
        return couponsForAll != PERSONAL;
    }

    /** The rule by which coupons go. */
    public HandOut handOut() {
        return isProgramme() ? HandOut.FIRST_COME : HandOut.PAPER;
    }

    /** Whether the deployment says which limit to publish for each row. */
    public boolean publishesLimits() {
        return hasCommonLimit() || !limits.isAny();
    }

    public Terms withTime(double left, double delay, double answers) {
        return new Terms(left, delay, couponsForAll, limits, answers);
    }

    /** The share of the answers that take longer than some time. Their delay is exponential. */
    public double unansweredAfter(double time) {
        return time == 0 ? 1 : Math.exp(-time / answerDelay);
    }

    /** The chance that a chain of so many referrals, begun now, ends in time. The sum of their delays is an Erlang variate. */
    public double inTime(int hops) {
        return isProgramme() ? Gamma.regularizedGammaP(hops, Math.min(1e6, duration / meanDelay)) : 1;
    }

    /** The limit to publish for a row with so many coupons, whose user has so many friends to refer. */
    public int published(int coupons, int friends) {
        // With few friends, a row would otherwise seem to get less than any newcomer does.
        boolean asEveryone = limits.isAny() && coupons >= friends && coupons > 0;
        return asEveryone ? Math.max(coupons, couponsForAll) : limits.atLeast(coupons);
    }
}
