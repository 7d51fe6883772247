package s3ca.paper.exchange;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import s3ca.model.Score;

/**
 * What a trade would change if it ended at another number of coupons, so that a part of it can be made. An account whose coupons would
 * outrun the budget is otherwise all or nothing.
 *
 * @param coupons rising; between two of them the change is taken to be linear
 */
record CouponCurve(int[] coupons, List<Score> changes) implements Serializable {
    /** The most coupons whose change costs at most so much, or -1 if even the fewest cost more. */
    int mostWithin(double cost) {
        int at = coupons.length - 1;
        while (at >= 0 && changes.get(at).cost() > cost) {
            at--;
        }
        if (at < 0 || at == coupons.length - 1) {
            return at < 0 ? -1 : coupons[at];
        }
        double share = (cost - changes.get(at).cost())
                / changes.get(at + 1).minus(changes.get(at)).cost();
        return coupons[at] + (int) (share * (coupons[at + 1] - coupons[at]));
    }

    Score changeAt(int count) {
        int at = Arrays.binarySearch(coupons, count);
        if (at >= 0) {
            return changes.get(at);
        }
        int above = -at - 1;
        double share = (double) (count - coupons[above - 1]) / (coupons[above] - coupons[above - 1]);
        return changes.get(above - 1).times(1 - share).plus(changes.get(above).times(share));
    }
}
