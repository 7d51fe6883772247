package s3ca.paper.workingset;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.Move;

/** The coupon counts worth trying for a user next. Steps widen for large counts, so a hub takes few rounds. */
public final class CouponSteps {
    private static final int STEP_SHARE = 8;

    private CouponSteps() {}

    /** Up to {@code most} moves that each add to the one before, ending at {@code limit} or below. */
    public static List<Move> up(Move given, int limit, int most) {
        List<Move> steps = new ArrayList<>();
        for (int count = given.coupons(); count < limit && steps.size() < most; ) {
            count = Math.min(limit, count + (most == 1 ? 1 : Math.max(1, count / STEP_SHARE)));
            steps.add(given.withCoupons(count));
        }
        return steps;
    }

    /** Up to {@code most} moves that each take one coupon more away. */
    public static List<Move> down(Move given, int most) {
        return IntStream.rangeClosed(1, Math.min(most, given.coupons()))
                .mapToObj(taken -> given.withCoupons(given.coupons() - taken))
                .toList();
    }
}
