package s3ca.campaign;

import java.util.List;
import java.util.Map;
import s3ca.model.Join;
import s3ca.model.Time;

/**
 * What is known of a campaign tonight, by key.
 *
 * @param joins one for each user, by rising time, and none after {@code asOf}
 * @param limits the coupons that the log says some users hold
 * @param meanDelay of a referral, on the log's clock
 */
public record Observation(
        List<Join> joins, Map<Integer, Integer> limits, boolean namesReferrers, Time asOf, double meanDelay) {
    /** When something began that was launched at a time which may be unknown. The campaign's first join then stands for it. */
    public double since(Time launch) {
        return launch.isKnown()
                ? launch.value()
                : joins.isEmpty() ? asOf.value() : joins.get(0).time();
    }
}
