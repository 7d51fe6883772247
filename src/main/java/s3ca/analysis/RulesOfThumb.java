package s3ca.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.planner.baseline.Hubs;
import s3ca.planner.baseline.SeedsOnly;
import s3ca.planner.budget.BudgetCheck;
import s3ca.planner.budget.Risk;
import s3ca.planner.terms.InvitationRule;

/**
 * What the simple rules bring for the same budget.
 *
 * @param hubs null if coupons for everyone and one seed do not fit
 * @param oneHop null under the paper's model
 * @param leading the best of them
 */
public record RulesOfThumb(
        Score seedsOnly, @Nullable Score hubs, @Nullable Score oneHop, InvitationRule leading) {
    /** The plans of the rules that have to be simulated, each held to the same risk of overrun as the plan. */
    static Map<InvitationRule, KeyedDeployment> plans(Search search, Risk overrunRisk) {
        Function<Planner, KeyedDeployment> held =
                rule -> (overrunRisk.binds() ? new BudgetCheck(rule, overrunRisk, null) : rule)
                        .plan(search)
                        .chosen();
        Map<InvitationRule, KeyedDeployment> plans = new EnumMap<>(InvitationRule.class);
        if (search.terms().isPaper()) {
            plans.put(InvitationRule.HUBS, held.apply(Hubs::quietly));
            plans.values().removeIf(search.graph().promised()::equals);
        } else {
            Arrays.stream(InvitationRule.values()).forEach(rule -> plans.put(rule, held.apply(rule)));
        }
        return plans;
    }

    /** Takes the scores of those plans. They were fitted in other worlds, so an overrun here is only sampling error. */
    static RulesOfThumb of(Search search, Map<InvitationRule, Score> scores) {
        Score seedsOnly = requireNonNullElseGet(scores.get(InvitationRule.SEEDS_ONLY), () -> SeedsOnly.score(search));
        InvitationRule leading = InvitationRule.SEEDS_ONLY;
        for (Map.Entry<InvitationRule, Score> rule : scores.entrySet()) {
            if (search.goal().value(rule.getValue()) > search.goal().value(scores.getOrDefault(leading, seedsOnly))) {
                leading = rule.getKey();
            }
        }
        return new RulesOfThumb(
                seedsOnly, scores.get(InvitationRule.HUBS), scores.get(InvitationRule.ONE_HOP), leading);
    }

    public Score better() {
        return switch (leading) {
            case ONE_HOP -> requireNonNull(oneHop);
            case HUBS -> requireNonNull(hubs);
            case SEEDS_ONLY -> seedsOnly;
        };
    }
}
