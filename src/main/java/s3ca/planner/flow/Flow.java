package s3ca.planner.flow;

import java.util.Arrays;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.sampling.Outcome;

/**
 * Activation chances by message passing. An edge's message is the chance that its owner is active without the friend's
 * help and hands them a coupon; a user is missed with the product of the chances that each message fails. Handing over is
 * exact, and so is the whole on a tree. Around longer cycles it counts a little too much.
 *
 * <p>A user may be part of a seed, holding one number of coupons as a seed and another otherwise.
 */
final class Flow {
    static final double NEGLIGIBLE = 1e-7;

    /** Keeps the division that leaves one message out well defined. */
    private static final double ALMOST_SURE = 1 - 1e-7;

    private static final int MOST_SWEEPS = 24;
    private static final double SETTLED = 3e-4;
    private static final double ROUGHLY_SETTLED = 3e-3;

    final Region region;
    final double[] seedShare;
    final int[] seedCoupons;
    final int[] plainCoupons;
    final double[] seedHanded;
    final double[] plainHanded;
    final double[] message;
    final double[] missed;
    final CouponArithmetic arithmetic = new CouponArithmetic(NEGLIGIBLE);

    /** How active each user was when they last sent; negative if what they hold has changed since. */
    private final double[] lastSent;

    Flow(Region region) {
        this.region = region;
        int users = region.users().size();
        seedShare = new double[users];
        seedCoupons = new int[users];
        plainCoupons = new int[users];
        missed = new double[users];
        lastSent = new double[users];
        seedHanded = new double[region.noEdge];
        plainHanded = new double[region.noEdge];
        message = new double[region.noEdge + 1];
        Arrays.fill(missed, 1);
    }

    /** Takes on a deployment and settles. */
    void deploy(Deployment deployment) {
        Arrays.fill(seedShare, 0);
        int[] coupons = new int[seedShare.length];
        for (Move entry : deployment.entries()) {
            seedShare[entry.user()] = entry.seed() ? 1 : 0;
            coupons[entry.user()] = entry.coupons();
        }
        for (int user : region.owners) {
            if (seedShare[user] == 1) {
                setSeedCoupons(user, coupons[user]);
            }
            setPlainCoupons(user, seedShare[user] == 1 ? 0 : coupons[user]);
        }
        settle();
    }

    void setSeedCoupons(int user, int coupons) {
        if (coupons != seedCoupons[user]) {
            seedCoupons[user] = coupons;
            markChanged(user);
            arithmetic.chances(region.friendsOf(user), coupons, seedHanded, region.offsets[user]);
        }
    }

    void setPlainCoupons(int user, int coupons) {
        if (coupons != plainCoupons[user]) {
            plainCoupons[user] = coupons;
            markChanged(user);
            arithmetic.chances(region.friendsOf(user), coupons, plainHanded, region.offsets[user]);
        }
    }

    void markChanged(int user) {
        lastSent[user] = -Math.abs(lastSent[user]);
    }

    /** Passes messages from nothing, so that a cycle cannot keep itself alive. */
    void settle() {
        Arrays.fill(message, 0);
        Arrays.fill(missed, 1);
        Arrays.fill(lastSent, 0);
        pass(MOST_SWEEPS, SETTLED);
    }

    /** Moves the messages as they stand some way towards changed shares and coupons. */
    void adjust(int sweeps) {
        pass(sweeps, ROUGHLY_SETTLED);
    }

    private void pass(int sweeps, double tolerance) {
        boolean moving = true;
        for (int sweep = 0; sweep < sweeps && moving; sweep++) {
            moving = false;
            for (int user : region.owners) {
                double reached = plainCoupons[user] > 0 ? (1 - seedShare[user]) * (1 - missed[user]) : 0;
                double sending = reached + (seedCoupons[user] > 0 ? seedShare[user] : 0);
                if (Math.abs(sending - Math.abs(lastSent[user])) > tolerance * sending + NEGLIGIBLE
                        || lastSent[user] < 0) {
                    lastSent[user] = sending;
                    send(user);
                    moving = true;
                }
            }
        }
    }

    /** The chance that an edge's owner gets a coupon from anyone but the friend at its other end. */
    double reachedBesides(int user, int edge) {
        double reached = 1 - missed[user] / (1 - message[region.reverse[edge]]);
        return reached > 0 ? reached * region.discount[region.targets[edge]] : 0;
    }

    /** Expected benefit and redeemed cost. */
    Outcome outcome() {
        Prices prices = region.users().prices();
        double benefit = 0;
        double redeemed = 0;
        for (int user = 0; user < missed.length; user++) {
            double referred = (1 - seedShare[user]) * (1 - missed[user]);
            benefit += (seedShare[user] + referred) * prices.benefit()[user];
            redeemed += referred * prices.couponCost()[user];
        }
        return new Outcome(benefit, redeemed);
    }

    private void send(int user) {
        double share = seedShare[user];
        for (int edge = region.offsets[user]; edge < region.offsets[user + 1]; edge++) {
            double sent = share * seedHanded[edge] + (1 - share) * reachedBesides(user, edge) * plainHanded[edge];
            sent = sent < ALMOST_SURE ? sent : ALMOST_SURE;
            missed[region.targets[edge]] *= (1 - sent) / (1 - message[edge]);
            message[edge] = sent;
        }
    }
}
