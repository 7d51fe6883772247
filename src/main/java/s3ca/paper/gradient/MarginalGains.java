package s3ca.paper.gradient;

import java.io.Serializable;
import java.util.Arrays;
import s3ca.model.FriendList;

/**
 * The gradient of a fractional deployment: what each user's coupons would bring downstream under each of their
 * {@link CouponOptions}, all others staying as they are. It has two parts, benefit and cost, and two cases: the user is a
 * seed, or a friend has referred them. An instance is refilled in place, by one thread.
 */
public final class MarginalGains implements Serializable {
    /** The figures of one option, or of one edge, stand together in this order. */
    public static final int SEED_BENEFIT = 0;

    public static final int SEED_COST = 1;
    public static final int REFERRED_BENEFIT = 2;
    public static final int REFERRED_COST = 3;
    public static final int FIGURES = 4;

    private static final double NEGLIGIBLE = 1e-5;

    private final CouponOptions options;
    private final float[] table;
    private final float[] reached;
    private final double[] taken = new double[CouponOptions.EVERY_COUNT];
    private final double[] sums = new double[FIGURES * CouponOptions.EVERY_COUNT];

    public MarginalGains(CouponOptions options, int users) {
        this.options = options;
        table = new float[Math.multiplyExact(FIGURES, options.total())];
        reached = new float[users];
    }

    public CouponOptions options() {
        return options;
    }

    /** The chance that a friend hands the user a coupon, which does not depend on what the user is given. */
    public double reached(int user) {
        return reached[user];
    }

    public void setReached(int user, double chance) {
        reached[user] = (float) chance;
    }

    public double get(int user, int option, int figure) {
        return option == 0 ? 0 : table[FIGURES * (options.first(user) + option - 1) + figure];
    }

    public void set(int user, int option, int figure, double value) {
        table[FIGURES * (options.first(user) + option - 1) + figure] = (float) value;
    }

    /** The option with the most benefit less cost at a price, with this share of what it reserves counted as cost. It reserves at most {@code mostReserved}, unless it was promised. */
    public int best(int user, boolean seed, double price, double reservedShare, double mostReserved) {
        int first = options.first(user);
        int end = options.first(user + 1);
        int benefit = seed ? SEED_BENEFIT : REFERRED_BENEFIT;
        float[] reserved = options.reserved();
        int lowest = seed ? options.lowest(user) : 0;
        int best = first + lowest - 1;
        double most = lowest == 0 ? 0 : Double.NEGATIVE_INFINITY;
        for (int at = Math.max(first, best); at < end && reserved[at] <= mostReserved; at++) {
            double net = table[FIGURES * at + benefit]
                    - price * (table[FIGURES * at + benefit + 1] + reservedShare * reserved[at]);
            best = net > most ? at : best;
            most = net > most ? net : most;
        }
        return best - first + 1;
    }

    /** The table itself, for sending and averaging. */
    public float[] table() {
        return table;
    }

    /**
     * Fills a user's options from what a coupon along each edge is worth. Small counts are exact, by the Poisson-binomial
     * recurrence. A large count is taken to serve the head of the list that is expected to use it up.
     *
     * @param byPosition the figures of each friend in turn
     */
    public void fill(int user, FriendList list, double[] byPosition) {
        int exact = Math.min(options.last(user), CouponOptions.EVERY_COUNT);
        int at = FIGURES * options.first(user);
        recur(list, byPosition, exact);
        for (int i = 0; i < FIGURES * exact; i++) {
            sums[i] += i < FIGURES ? 0 : sums[i - FIGURES];
            table[at + i] = (float) sums[i];
        }
        if (exact < options.last(user)) {
            fillLargeCounts(user, list, byPosition);
        }
    }

    /**
     * Sums what the first, second and later coupons each bring.
     *
     * <p>This repeats the recurrence of {@link s3ca.model.PoissonBinomial}, in one loop with the sums. Calling that class took a fifth
     * longer for each edge (the median of seven timings, on 20,000 lists of power-law length), and every step of a search comes here.
     */
    private void recur(FriendList list, double[] byPosition, int coupons) {
        Arrays.fill(sums, 0, FIGURES * coupons, 0);
        Arrays.fill(taken, 0, coupons, 0);
        taken[0] = 1;
        int low = 0;
        int high = 0;
        for (int position = 0; position < list.size() && low <= high; position++) {
            double probability = list.probability(position);
            double seedBenefit = byPosition[FIGURES * position + SEED_BENEFIT];
            double seedCost = byPosition[FIGURES * position + SEED_COST];
            double referredBenefit = byPosition[FIGURES * position + REFERRED_BENEFIT];
            double referredCost = byPosition[FIGURES * position + REFERRED_COST];
            double carried = 0;
            for (int count = low; count <= high; count++) {
                double handed = probability * taken[count];
                sums[FIGURES * count + SEED_BENEFIT] += handed * seedBenefit;
                sums[FIGURES * count + SEED_COST] += handed * seedCost;
                sums[FIGURES * count + REFERRED_BENEFIT] += handed * referredBenefit;
                sums[FIGURES * count + REFERRED_COST] += handed * referredCost;
                taken[count] += carried - handed;
                carried = handed;
            }
            if (high + 1 < coupons && carried > NEGLIGIBLE * probability) {
                taken[++high] = carried;
            }
            while (low <= high && taken[low] < NEGLIGIBLE) {
                low++;
            }
        }
    }

    private void fillLargeCounts(int user, FriendList list, double[] byPosition) {
        Arrays.fill(sums, 0, FIGURES, 0);
        int position = 0;
        double served = 0;
        for (int option = CouponOptions.EVERY_COUNT + 1; option <= options.last(user); option++) {
            double referrals = options.referrals(user, option);
            for (; position < list.size() && served + list.probability(position) <= referrals; position++) {
                served += list.probability(position);
                for (int figure = 0; figure < FIGURES; figure++) {
                    sums[figure] += list.probability(position) * byPosition[FIGURES * position + figure];
                }
            }
            for (int figure = 0; figure < FIGURES; figure++) {
                double part =
                        position < list.size() ? (referrals - served) * byPosition[FIGURES * position + figure] : 0;
                set(user, option, figure, sums[figure] + part);
            }
        }
    }
}
