package s3ca.graph;

import java.io.Serializable;

/**
 * A size of reward, for the whole campaign.
 *
 * @param couponCost of each referral: the friend's reward and the referrer's together
 * @param lift what it multiplies each edge's hazard by
 * @param levelError the deviation of the log of the hazards that a model leaves open for this offer; NaN if the lift was given
 */
public record Offer(String name, double couponCost, double lift, double levelError) implements Serializable {
    /** An edge's chance under this offer. Its hazard is -ln(1 - p). */
    double lifted(double chance) {
        return lift == 1 ? chance : lift == 0 ? 0 : -StrictMath.expm1(lift * StrictMath.log1p(-chance));
    }
}
