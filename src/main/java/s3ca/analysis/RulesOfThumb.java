package s3ca.analysis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.planner.Plan;
import s3ca.planner.Search;
import s3ca.planner.baseline.Hubs;
import s3ca.planner.baseline.SeedsOnly;
import s3ca.planner.budget.BudgetCheck;
import s3ca.planner.budget.Risk;
import s3ca.simulation.Worlds;

/**
 * What the two simple rules bring for the same budget.
 *
 * @param hubs null if coupons for everyone and one seed do not fit
 * @param hubsWin whether the hubs are the better rule
 */
public record RulesOfThumb(Score seedsOnly, @Nullable Score hubs, boolean hubsWin) {
    /** The hubs are held to the same risk of overrun as the plan, and scored in these worlds. */
    static RulesOfThumb of(Search search, Risk overrunRisk, Worlds worlds) {
        KeyedDeployment hubs = !overrunRisk.binds()
                ? Hubs.find(search)
                : new BudgetCheck(
                                within -> Plan.of(
                                        Hubs.find(within).union(within.graph().promised())),
                                overrunRisk,
                                null)
                        .plan(search)
                        .chosen();
        Score seedsOnly = SeedsOnly.score(search);
        Score scored = hubs.isEmpty() || hubs.equals(search.graph().promised())
                ? null
                : search.score(List.of(hubs), worlds).get(0);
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
