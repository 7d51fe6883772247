package s3ca.model;

/**
 * The rule that says who gets a holder's coupons. The friends on live ties come up one after another, and the rule decides for each.
 *
 * <p>Only the two definitions of a cascade ask it. Every faster engine has a rule built in, and a contract test holds it to them.
 */
@FunctionalInterface
public interface HandOut {
    /** The paper's rule. Friends come up in the order of their list, and one who has joined already still uses up a coupon. */
    HandOut PAPER = new HandOut() {
        @Override
        public boolean gives(int handed, int limit, boolean hasJoined) {
            return handed < limit;
        }

        @Override
        public int mostLiveTies(int limit) {
            return limit;
        }
    };

    /** A referral platform's rule. Friends come up in order of time, and one who has joined already uses no coupon. */
    HandOut FIRST_COME = (handed, limit, hasJoined) -> handed < limit && !hasJoined;

    /** Whether a holder who has handed out so many coupons gives one to the next friend. */
    boolean gives(int handed, int limit, boolean hasJoined);

    /** How many of a holder's live ties can matter. The coins of the others need not be tossed. */
    default int mostLiveTies(int limit) {
        return Integer.MAX_VALUE;
    }
}
