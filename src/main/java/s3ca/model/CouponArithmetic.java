package s3ca.model;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Each friend's chance of getting one of an active holder's coupons under {@link HandOut#PAPER}. An instance is for one thread. */
public final class CouponArithmetic {
    /** Below the precision of a double. */
    public static final double EXACT = 1e-19;

    private final PoissonBinomial taken;
    private double[] handed = new double[16];

    public CouponArithmetic(double negligible) {
        taken = new PoissonBinomial(negligible);
    }

    /**
     * For each weighting of the friends, the expected weight reached with 0, 1, ... {@code most} coupons.
     *
     * @param weights by position in the list
     */
    public double[][] byCount(FriendList list, int most, double[]... weights) {
        double[][] byCount = new double[weights.length][most + 1];
        taken.begin(most);
        for (int position = 0; position < list.size() && !taken.isExhausted(); position++) {
            double probability = list.probability(position);
            for (int i = 0; i < weights.length; i++) {
                double[] sums = byCount[i];
                double weight = probability * weights[i][position];
                for (int count = taken.low(), high = taken.high(); count <= high; count++) {
                    sums[count + 1] += weight * taken.chance(count);
                }
            }
            taken.pass(probability);
        }
        for (double[] sums : byCount) {
            for (int count = 1; count <= most; count++) {
                sums[count] += sums[count - 1];
            }
        }
        return byCount;
    }

    /** Writes each friend's chance of getting one of so many coupons, from {@code offset} on. */
    public void chances(FriendList list, int coupons, double[] out, int offset) {
        if (coupons >= list.size()) {
            System.arraycopy(list.probabilities(), list.from(), out, offset, list.size());
            return;
        }
        taken.begin(coupons);
        double left = 1;
        int position = 0;
        for (; position < list.size() && !taken.isExhausted(); position++) {
            double probability = list.probability(position);
            out[offset + position] = probability * left;
            if (taken.high() == coupons - 1) {
                left = Math.max(0, left - probability * taken.chance(coupons - 1));
            }
            taken.pass(probability);
        }
        Arrays.fill(out, offset + position, offset + list.size(), 0);
    }

    /** The expected total value of the friends who get one of so many coupons. */
    public double expected(FriendList list, int coupons, IntToDoubleFunction valueOfUser) {
        if (coupons == 0) {
            return 0;
        }
        handed = DoubleArrays.grow(handed, list.size());
        chances(list, coupons < list.size() && coupons < list.mostEverLive() ? coupons : list.size(), handed, 0);
        double sum = 0;
        for (int position = 0; position < list.size(); position++) {
            sum += handed[position] * valueOfUser.applyAsDouble(list.friend(position));
        }
        return sum;
    }

    /** The expected value of the friend who gets a holder's only coupon. */
    public static double firstCoupon(FriendList list, double[] valueByUser) {
        double expected = 0;
        double left = 1;
        for (int position = 0; position < list.size() && left > EXACT; position++) {
            expected += left * list.probability(position) * valueByUser[list.friend(position)];
            left *= 1 - list.probability(position);
        }
        return expected;
    }
}
