package s3ca.planner.budget;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.KeyedDeployment;
import s3ca.planner.Plan;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.planner.turnover.PreviousPlan;

/**
 * Holds any planner to the budget when spend is random. A search measures redeemed cost in the worlds it chose its moves
 * in, so its result goes through a {@link BudgetFit} with this risk and previous plan.
 */
public record BudgetCheck(
        Planner planner, Risk risk, @Nullable PreviousPlan previous) implements Planner {
    /** A cut that loses less than this share of the benefit is not worth looking for another plan. */
    private static final double SLIGHT = 0.01;

    public BudgetCheck(Planner planner, double risk) {
        this(planner, new Risk(risk, 0), null);
    }

    @Override
    public Plan plan(Search search) {
        Plan plan = planner.plan(search);
        if (!search.goal().billing().isRandom()) {
            return plan;
        }
        search.progress().update("Checking the budget", 0);
        double budget = search.goal().budget();
        BudgetFit fit = new BudgetFit(search, risk, previous);
        BudgetFit.Measured found = fit.measure(plan.chosen());
        BudgetFit.Spend uncut = found.spend();
        boolean limited = previous != null && previous.limitsChange();
        if (risk.binds() && uncut.binding() > budget && !search.outOfTime() && !limited) {
            // Planning again for less finds better uses of the money than cutting does.
            double promised = search.promisedScore().cost();
            double lower = promised + (budget - promised) * fit.meanOverBinding(uncut);
            if (lower >= search.graph().totals().cheapestSeed()) {
                plan = planner.plan(search.withGoal(search.goal().withBudget(lower)));
                found = fit.measure(plan.chosen());
            }
        }
        BudgetFit.Measured fitted = fit.cut(found);
        if (fitted.spend().benefit() < (1 - SLIGHT) * uncut.benefit()) {
            // After a deep cut, an earlier phase's result or the planner's fallback may be the better plan.
            KeyedDeployment overspent = plan.chosen();
            // Promised coupons make even the fallback's spend random, so it may need a cut as well.
            Stream<BudgetFit.Measured> earlier = Stream.concat(
                            plan.stages().stream()
                                    .map(Plan.Stage::deployment)
                                    .filter(other -> !other.isEmpty() && !other.equals(overspent))
                                    .distinct()
                                    .map(fit::measure),
                            Stream.of(planner.fallback(search))
                                    .filter(other -> !other.isEmpty())
                                    .map(fit::measure)
                                    .map(fit::cut))
                    .filter(other -> search.goal().affords(other.spend().binding()));
            fitted = fit.best(Stream.concat(Stream.of(fitted), earlier));
        }
        return plan.then("Fitting the budget", fitted.deployment());
    }
}
