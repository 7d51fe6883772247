package s3ca.analysis;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.planner.Search;
import s3ca.planner.baseline.Hubs;
import s3ca.planner.baseline.SeedsOnly;
import s3ca.planner.budget.BudgetCheck;
import s3ca.planner.budget.Risk;

/**
 * What the two simple rules bring for the same budget.
 *
 * @param hubs null if coupons for everyone and one seed do not fit
 * @param hubsWin whether the hubs are the better rule
 */
public record RulesOfThumb(Score seedsOnly, @Nullable Score hubs, boolean hubsWin) {
    /** The hubs, held to the same risk of overrun as the plan. */
    static KeyedDeployment hubs(Search search, Risk overrunRisk) {
        return overrunRisk.binds()
                ? new BudgetCheck(Hubs::quietly, overrunRisk, null).plan(search).chosen()
                : Hubs.find(search);
    }

    /** Takes the score of the hubs, if they fit. */
    static RulesOfThumb of(Search search, @Nullable Score scored) {
        Score seedsOnly = SeedsOnly.score(search);
        // The hubs were fitted in other worlds, so an overrun here is only sampling error.
        return new RulesOfThumb(
                seedsOnly,
                scored,
                scored != null && search.goal().value(scored) > search.goal().value(seedsOnly));
    }

    public Score better() {
        return hubsWin ? requireNonNull(hubs) : seedsOnly;
    }
}
