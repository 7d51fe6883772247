package s3ca.planner.budget;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.KeyedDeployment;
import s3ca.planner.Plan;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.planner.turnover.PreviousPlan;
import s3ca.simulation.scoring.Precision;

/**
 * Holds any planner to the budget when spend is random. A search measures redeemed cost in the worlds it chose its moves
 * in, so its result goes through a {@link BudgetFit} with this risk and previous plan.
 */
public record BudgetCheck(
        Planner planner, Risk risk, @Nullable PreviousPlan previous) implements Planner {
    /** A cut that loses less than this share of the benefit is not worth looking for another plan. */
    private static final double SLIGHT = Precision.COMPARED.error();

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
        KeyedDeployment overspent = plan.chosen();
        Stream<BudgetFit.Measured> others = Stream.empty();
        boolean deep = fitted.spend().benefit() < (1 - SLIGHT) * uncut.benefit();
        if (deep) {
            others = plan.stages().stream()
                    .map(Plan.Stage::deployment)
                    .filter(other -> !other.isEmpty() && !other.equals(overspent))
                    .distinct()
                    .map(fit::measure);
        }
        // The search met its rivals under the mean budget. Under a risk each gives up another share of it.
        if (deep || (risk.binds() && uncut.binding() > budget)) {
            others = Stream.concat(
                    others,
                    planner.rivals().stream()
                            .map(rival -> new BudgetCheck(rival, risk, null)
                                    .plan(search)
                                    .chosen())
                            .filter(other -> !other.isEmpty())
                            .map(fit::measure));
        }
        fitted = fit.best(Stream.concat(
                Stream.of(fitted),
                others.filter(other -> search.goal().affords(other.spend().binding()))));
        return plan.then("Fitting the budget", fitted.deployment());
    }
}
