package s3ca.paper.optimiser;

import java.util.List;
import s3ca.model.CouponBilling;

/**
 * The few values that trade the default planner's time against the quality of its plan. Work is counted and never timed, so that
 * a plan does not depend on the machine.
 *
 * @param steps the Frank-Wolfe steps of a run; one that goes over a plan in worlds takes five eighths of them
 * @param exchangeWork the edges that the exchanges of one run may sweep over in all
 * @param samplingWork the edges that the worlds of one gradient may look at in all
 * @param doubtful the relative error of belief propagation above which worlds go over its plan
 * @param misleading the relative error above which they start afresh
 * @param provenGap the share of the objective within which a plan that is proven ends the search
 */
public record SearchParameters(
        int steps, double exchangeWork, double samplingWork, double doubtful, double misleading, double provenGap) {
    public static final SearchParameters DEFAULT = new SearchParameters(32, 4e6, 3e7, 0.01, 0.15, 0.02);

    public SearchParameters {
        require(steps >= 2, "steps must be at least 2");
        require(exchangeWork > 0 && samplingWork > 0, "exchangeWork and samplingWork must be above 0");
        require(0 <= doubtful && doubtful <= misleading, "doubtful must lie between 0 and misleading");
        require(0 <= provenGap && provenGap < 1, "provenGap must be at least 0 and below 1");
    }

    /** Soft charges find the chains, and hard ones the plans that need none. A redeemed charge has nothing to harden, so one run does. */
    public List<FrankWolfe.Schedule> fromNothing(CouponBilling billing) {
        FrankWolfe.Schedule soft = new FrankWolfe.Schedule(steps, 1, 0.3);
        return billing.reserves() ? List.of(soft, new FrankWolfe.Schedule(steps, 0.002, 0.2)) : List.of(soft);
    }

    public List<FrankWolfe.Schedule> fromIncumbent() {
        return List.of(new FrankWolfe.Schedule(steps, 1, 0.12), new FrankWolfe.Schedule(steps, 0.1, 0.12));
    }

    public FrankWolfe.Schedule inWorlds() {
        return new FrankWolfe.Schedule(steps * 5 / 8, 0.05, 0.15);
    }

    public FrankWolfe.Schedule afresh() {
        return new FrankWolfe.Schedule(steps, 1, 0.15);
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }
}
