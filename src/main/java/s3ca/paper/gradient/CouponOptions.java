package s3ca.paper.gradient;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Replica;

/**
 * The coupon counts that a planner weighs for each user, and what each would reserve. Small counts are all there; large
 * ones rise by a fifth, up to the most that the user has any use for. A user's options are numbered from 1, and option 0
 * is no coupons. A seed with a promise starts at {@link #lowest}. Tables by option keep a user's from {@link #first} on.
 */
public final class CouponOptions implements Serializable {
    /** Up to here every count is an option. */
    static final int EVERY_COUNT = 10;

    /** A coupon that an active holder hands out less often than this changes nothing that can be measured. */
    private static final double POINTLESS = 1e-4;

    private static final int[] COUNTS = IntStream.iterate(
                    0, count -> count < 1 << 30, count -> count < EVERY_COUNT ? count + 1 : count + count / 5)
            .toArray();

    private final int[] first;
    private final int[] least;
    private final int[] most;
    private final BitSet capped = new BitSet();
    private final float[] reserved;
    private final float[] referrals;

    /** Takes time in proportion to each list's length to the power 1.5, at most. */
    CouponOptions(Subgraph graph) {
        first = new int[graph.size() + 1];
        least = new int[graph.size()];
        most = new int[graph.size()];
        FloatArrayList costs = new FloatArrayList();
        FloatArrayList handed = new FloatArrayList();
        CouponArithmetic arithmetic = new CouponArithmetic(1e-10);
        for (int user = 0; user < graph.size(); user++) {
            if (graph.couponLimit(user) > 0) {
                FriendList list = graph.friendsOf(user);
                double[] ones = new double[list.size()];
                Arrays.fill(ones, 1);
                double[][] byCount = arithmetic.byCount(
                        list,
                        list.mostEverLive(),
                        ones,
                        list.gather(graph.prices().couponCost()));
                double[] referralsByCount = byCount[0];
                double[] costByCount = byCount[1];
                int useful = useful(referralsByCount);
                least[user] = graph.leastCoupons(user);
                most[user] = Math.max(least[user], Math.min(useful, graph.couponLimit(user)));
                capped.set(user, most[user] < useful);
                for (int option = 1; COUNTS[option - 1] < most[user]; option++) {
                    int count = Math.min(coupons(user, option), referralsByCount.length - 1);
                    handed.add((float) referralsByCount[count]);
                    costs.add((float) costByCount[count]);
                }
            }
            first[user + 1] = costs.size();
        }
        reserved = costs.toFloatArray();
        referrals = handed.toFloatArray();
    }

    /** Those of a copy, which are worked out once. */
    public static CouponOptions of(Replica replica) {
        return replica.derived(CouponOptions.class, CouponOptions::new);
    }

    /** The last count that matters, given the coupons expected to be handed out with each count. */
    public static int useful(double[] referrals) {
        int useful = referrals.length - 1;
        while (useful > 0 && referrals[useful] - referrals[useful - 1] <= POINTLESS * Math.min(1, referrals[1])) {
            useful--;
        }
        return useful;
    }

    /** A deployment in which everyone who is not a seed would, as one, hold all the coupons that they can use. */
    public FractionalDeployment fractional(Deployment deployment) {
        FractionalDeployment whole =
                new FractionalDeployment(new double[most.length], most.clone(), new int[most.length]);
        whole.become(deployment);
        return whole;
    }

    /** The options of all users together. */
    public int total() {
        return reserved.length;
    }

    public int first(int user) {
        return first[user];
    }

    /** The number of the user's last option. */
    public int last(int user) {
        return first[user + 1] - first[user];
    }

    public int coupons(int user, int option) {
        return Math.max(least[user], Math.min(COUNTS[option], most[user]));
    }

    /** The first option that keeps what the user was promised. */
    public int lowest(int user) {
        return least[user] == 0 ? 0 : option(user, least[user]);
    }

    /** The largest option of at most so many coupons. */
    public int option(int user, int coupons) {
        if (coupons >= most[user]) {
            return last(user);
        }
        int found = coupons <= EVERY_COUNT ? coupons : Arrays.binarySearch(COUNTS, coupons);
        return found >= 0 ? found : -found - 2;
    }

    /** Whether a user with so many coupons as good as never runs out. */
    public boolean plenty(int user, int coupons) {
        return coupons > 0 && coupons >= most[user] && most[user] > 0 && !capped.get(user);
    }

    /** The expected cost of the coupons that the user hands out if active, to seven digits. */
    public double reserved(int user, int option) {
        return option == 0 ? 0 : reserved[first[user] + option - 1];
    }

    float[] reserved() {
        return reserved;
    }

    double referrals(int user, int option) {
        return referrals[first[user] + option - 1];
    }
}
