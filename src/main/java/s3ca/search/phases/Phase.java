package s3ca.search.phases;

import java.util.List;
import java.util.function.Function;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.search.Plan;
import s3ca.search.PreviousPlan;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.search.budget.BudgetFit;

/** One step of a default planner, which is a list of them. It may replace the best deployment so far. */
@FunctionalInterface
public interface Phase {
    void run(Search search, Incumbent incumbent);

    /** This phase, unless the time limit has been reached. */
    default Phase inTime() {
        return (search, incumbent) -> {
            if (!search.outOfTime()) {
                run(search, incumbent);
            }
        };
    }

    /** This phase if something holds, and otherwise none. */
    default Phase onlyIf(boolean wanted) {
        return wanted ? this : (search, incumbent) -> {};
    }

    /** Starts from an earlier plan, cut down to the budget if need be. */
    static Phase startFrom(PreviousPlan previous) {
        return (search, incumbent) ->
                incumbent.start("Previous plan", new BudgetFit(search, Risk.NONE, null).fit(previous.kept()));
    }

    /** An earlier plan comes back unless the best is this share better. */
    static Phase compareWith(KeyedDeployment previous, double worthChanging) {
        return (search, incumbent) -> incumbent.challenge("Previous plan", List.of(previous), -worthChanging);
    }

    /**
     * Under an objective that may leave money unspent, a point of the report's frontier could beat the plan, so those challenge it.
     *
     * @param spendingAll finds the plan that the frontier is drawn from, for a search that is to bring the most benefit
     */
    static Phase frontier(Function<Search, KeyedDeployment> spendingAll) {
        return (search, incumbent) -> {
            Goal goal = search.goal();
            double nearlyAll = Plan.NEARLY_FULL * goal.budget();
            if (goal.objective() == Objective.BENEFIT || goal.floor() >= nearlyAll) {
                return;
            }
            KeyedDeployment found = incumbent.score().cost() >= nearlyAll
                    ? incumbent.best()
                    : spendingAll.apply(
                            search.withGoal(new Goal(goal.budget(), Objective.BENEFIT, 0, goal.costModel())));
            KeyedDeployment fullest = found.equals(search.graph().promised()) ? incumbent.best() : found;
            incumbent.drawFrontierFrom(fullest);
            incumbent.check("Frontier", search.rules().frontier(search, fullest));
        };
    }
}
