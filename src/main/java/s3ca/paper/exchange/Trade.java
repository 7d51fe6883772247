package s3ca.paper.exchange;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.search.Turnover;

/**
 * A purchase or a sale: one user goes from one thing to another.
 *
 * @param first whether it starts from what the user has now, rather than from another trade
 * @param moved what it adds to the turnover
 * @param curve null unless its coupons cost enough to be worth dividing
 */
record Trade(
        Move from,
        Move to,
        boolean first,
        Score change,
        Turnover.Moved moved,
        @Nullable CouponCurve curve) implements Serializable {
    /** This trade ending with the most coupons at which it costs at most so much; null if it cannot be divided so. */
    @Nullable
    Trade within(double cost) {
        int coupons = curve == null ? -1 : curve.mostWithin(cost);
        return curve == null || coupons < 0 || to.withCoupons(coupons).equals(from)
                ? null
                : new Trade(from, to.withCoupons(coupons), first, curve.changeAt(coupons), moved, curve);
    }

    /** Benefit gained per cost added, or lost per cost saved. */
    double rate() {
        return change.rate();
    }

    int seedsAdded() {
        return Boolean.compare(to.seed(), from.seed());
    }

    boolean changesSeed() {
        return from.seed() != to.seed();
    }
}
