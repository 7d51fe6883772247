package s3ca.analysis;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Progress;
import s3ca.model.Score;
import s3ca.options.PlannerKind;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.search.budget.BudgetCheck;

/**
 * What the simple rules bring for the same budget.
 *
 * @param scores of those that the model has; there is none for the hubs if that rule buys nothing
 * @param leading the best of them
 */
public record RulesOfThumb(Map<PlannerKind, Score> scores, PlannerKind leading) {
    /** The plans of the rules, each held to the same risk of overrun as the plan. */
    static Map<PlannerKind, KeyedDeployment> plans(Search search, Risk overrunRisk) {
        Map<PlannerKind, KeyedDeployment> plans = new EnumMap<>(PlannerKind.class);
        new TreeMap<>(search.rules().rulesOfThumb())
                .forEach((kind, rule) -> plans.put(
                        kind,
                        (overrunRisk.binds() ? new BudgetCheck(rule, overrunRisk, null) : rule)
                                .plan(search.untimed(Progress.SILENT))
                                .chosen()));
        plans.remove(PlannerKind.HUBS, search.graph().promised());
        return plans;
    }

    /** Takes the scores of those plans. They were fitted in other worlds, so an overrun here is only sampling error. */
    static RulesOfThumb of(Goal goal, Map<PlannerKind, Score> scores) {
        return new RulesOfThumb(
                scores,
                Collections.max(scores.entrySet(), Comparator.comparingDouble(rule -> goal.value(rule.getValue())))
                        .getKey());
    }

    public Score better() {
        return requireNonNull(scores.get(leading));
    }
}
