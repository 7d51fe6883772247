package s3ca.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Comparisons;
import s3ca.analysis.DeploymentSize;
import s3ca.analysis.Frontier;
import s3ca.analysis.RulesOfThumb;
import s3ca.analysis.Sensitivity;
import s3ca.model.Limits;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Spelling;
import s3ca.options.Options;
import s3ca.options.PlannerKind;
import s3ca.run.load.PublishedTerms;
import s3ca.run.result.ChosenTerms;
import s3ca.run.result.RunResult;

/**
 * What else could have been done, or might happen. Each was measured beside the plan in worlds of its own, and is scaled by as much as
 * the plan's figures there differ from its headline, so that a page has one figure for the plan. Each part is null if there is nothing to say.
 */
public record Alternatives(RunResult result, Decision decision, Spelling spelling) {
    /** A smaller loss, as a share of the spend, is within the grain of the frontier. */
    private static final double LOSS_WORTH_TELLING = 0.002;

    public @Nullable TextGrid terms() {
        ChosenTerms chosen = result.details().terms();
        Score own = chosen.alternatives().stream()
                .filter(one -> one.terms().equals(chosen.terms()))
                .map(ChosenTerms.Alternative::score)
                .findAny()
                .orElse(null);
        if (own == null) {
            return null;
        }
        return TextGrid.of(
                List.of("Offer", "Coupons for all", "Invited", "Benefit", "Spend", "Profit", "Verdict"),
                chosen.alternatives(),
                one -> {
                    PublishedTerms terms = one.terms();
                    boolean isChosen = terms.equals(chosen.terms());
                    DeploymentSize size = result.summary().size();
                    List<String> cells = new ArrayList<>(List.of(
                            terms.offer() == null ? "As listed" : terms.offer(),
                            terms.hasCommonLimit() ? Limits.published(terms.couponsForAll()) : "personal",
                            Labels.count(isChosen ? size.seeds() + size.customers() : one.invited())));
                    cells.addAll(figures(decision.headline().scaled(one.score(), own)));
                    cells.add(!one.fits() ? "over budget" : isChosen ? "chosen" : "behind");
                    return cells;
                });
    }

    public @Nullable TextGrid sensitivity() {
        Sensitivity sensitivity = result.summary().uncertainty().sensitivity();
        if (sensitivity == null || result.summary().forecast().totalCost() == 0) {
            return null;
        }
        Map<Double, String> names = Map.of(0.25, "A quarter", 0.5, "Half", 1.0, "As forecast", 2.0, "Twice");
        return TextGrid.of(
                List.of("Chances", "Benefit", "Spend", "Profit"),
                sensitivity.points(),
                point -> Stream.concat(
                                Stream.of(requireNonNull(names.get(point.factor()))),
                                figures(scaled(point.score())).stream())
                        .toList());
    }

    /** The best of the simple rules. */
    public @Nullable String ruleOfThumb() {
        Comparisons comparisons = result.summary().comparisons();
        if (comparisons == null) {
            return null;
        }
        RulesOfThumb rules = comparisons.rules();
        if (rules.better().benefit() == 0) {
            return result.summary().forecast().benefit() == 0
                    ? null
                    : "No simple rule of thumb that was tried brings anything for this budget.";
        }
        String name = switch (rules.leading()) {
            case ONE_HOP -> "inviting those who bring most for their cost by themselves and their own friends";
            case HUBS ->
                "inviting the best-connected users"
                        + (!rules.scores().containsKey(PlannerKind.ONE_HOP) ? " and giving everyone coupons" : "");
            default -> "inviting the users who are cheapest for their worth and giving no coupons";
        };
        List<String> figures = figures(scaled(rules.better()));
        return "The best simple rule that was tried is " + name + ". It would bring " + figures.get(0) + " for "
                + figures.get(1) + ", a profit of " + figures.get(2) + ".";
    }

    /** Says so if some of the spend brings back less than it costs. */
    public @Nullable String losses() {
        Comparisons comparisons = result.summary().comparisons();
        if (comparisons == null) {
            return null;
        }
        Score plan = decision.headline().score();
        if (result.summary().forecast().goal().objective() == Objective.PROFIT) {
            // Such a plan buys nothing at a loss, but it has to keep the terms that it was given.
            return plan.net(1) < 0
                            && result.summary().running() == null
                            && result.details().terms().terms().couponsForAll() > 0
                    ? "Under these terms even the best plan costs more than it brings. "
                            + spelling.in(Options.COUPONS_FOR_ALL.to("best")) + " tries other limits."
                    : null;
        }
        Frontier.Point best = comparisons.frontier().mostProfitable();
        Score less = scaled(best.score());
        if (less.cost() >= plan.cost()
                || less.net(1) - plan.net(1) <= LOSS_WORTH_TELLING * plan.cost()
                || decision.amounts.money(less.net(1)).equals(decision.profit())) {
            return null;
        }
        String forProfit = spelling.in(Options.OBJECTIVE.to(Labels.of(Objective.PROFIT)));
        return best.seeds() == 0
                ? "Even the best part of this plan costs more than it brings. " + forProfit
                        + " would spend little or nothing."
                : "Beyond a spend of about " + decision.spend(less) + ", more money brings back less than it costs. "
                        + forProfit + " would stop near there, with a profit of about "
                        + decision.amounts.money(less.net(1)) + ".";
    }

    private Score scaled(Score score) {
        return decision.headline().scaled(score, result.summary().forecast().score());
    }

    private List<String> figures(Score score) {
        return List.of(decision.benefit(score), decision.spend(score), decision.amounts.money(score.net(1)));
    }
}
