package s3ca.report;

import org.jspecify.annotations.Nullable;
import s3ca.analysis.Change;
import s3ca.analysis.Changes;
import s3ca.analysis.Frontier;
import s3ca.analysis.RulesOfThumb;
import s3ca.analysis.Sensitivity;
import s3ca.analysis.Summary;
import s3ca.analysis.UpperBound;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Setting;
import s3ca.model.wording.Spelling;

/** The sentences to be drawn from a summary. Each is null where there is nothing to say. */
public record Conclusions(Summary summary, Spelling spelling) {
    /** A smaller loss, as a share of the spend, is within the grain of the frontier. */
    private static final double LOSS_WORTH_TELLING = 0.002;

    /** Says so if some of the spend brings back less than it costs. */
    public @Nullable String losses() {
        if (summary.comparisons() == null) {
            return null;
        }
        Frontier.Point best = summary.comparisons().frontier().mostProfitable();
        Score plan = summary.forecast().score();
        double profit = plan.net(1);
        if (best.score().cost() >= plan.cost() || best.score().net(1) - profit <= LOSS_WORTH_TELLING * plan.cost()) {
            return null;
        }
        String thisPlan = "this plan " + (profit < 0 ? "loses " : "makes ") + Labels.amount(Math.abs(profit));
        String forProfit = spelling.of(Setting.OBJECTIVE, Labels.of(Objective.PROFIT));
        if (best.seeds() == 0) {
            return "Money is lost from the first step of the frontier on: " + thisPlan + ". " + forProfit
                    + " would spend little or nothing.";
        }
        return "Beyond a spend of about " + Labels.amount(best.score().cost())
                + ", each further unit brings back less than one. " + forProfit + " would stop near there, with "
                + Labels.count(best.seeds()) + " seeds and a profit of about " + profit(best.score()) + "; " + thisPlan
                + ".";
    }

    /** Sets the plan beside the better of the two simple rules. */
    public @Nullable String ruleOfThumb() {
        if (summary.comparisons() == null) {
            return null;
        }
        RulesOfThumb rules = summary.comparisons().rules();
        Score plan = summary.forecast().score();
        Figures.Scored rule = Figures.Scored.of(rules.better());
        String name = switch (rules.leading()) {
            case ONE_HOP -> "inviting those who bring most for their cost by themselves and their own friends";
            case HUBS ->
                rules.oneHop() == null
                        ? "seeding the best-connected users with coupons for everyone"
                        : "inviting the best-connected users";
            case SEEDS_ONLY -> "recruiting the users who are cheapest for their worth with no coupons";
        };
        String outcome = summary.forecast().goal().objective() == Objective.PROFIT
                ? "profit of " + profit(rules.better()) + " against this plan's " + profit(plan)
                : "rate of " + rule.rate() + " against this plan's "
                        + Figures.Scored.of(plan).rate();
        return (rules.oneHop() == null ? "The better" : "The best") + " rule of thumb, " + name + ", brings "
                + rule.benefit() + " for " + rule.cost() + ": a " + outcome + ".";
    }

    public @Nullable String breakEven() {
        Sensitivity sensitivity = summary.uncertainty().sensitivity();
        if (sensitivity == null || summary.forecast().totalCost() == 0) {
            return null;
        }
        double factor = sensitivity.breakEven();
        if (factor == 0) {
            return "It pays for itself even if nobody is referred.";
        }
        if (Double.isInfinite(factor)) {
            return "It does not pay for itself even at " + Figures.fixed(Sensitivity.HIGHEST, 0)
                    + " times the chances assumed.";
        }
        return "It breaks even at about " + Figures.fixed(factor, 2)
                + " times the chances assumed, and loses money below that.";
    }

    public @Nullable String bound() {
        UpperBound bound = summary.bound();
        if (bound == null) {
            return null;
        }
        String sure = bound.confidence() < 1
                ? "With " + Figures.fixed(100 * bound.confidence(), 0) + "% confidence, no"
                : "No";
        return bound.gap().isPresent()
                ? sure + " deployment within the budget has a benefit above " + Labels.amount(bound.benefit())
                        + "; this one is at most " + Labels.percent(bound.gap().getAsDouble()) + " short of the best."
                : "The proven bound is too loose at these prices to say how far from the best this plan is.";
    }

    public @Nullable String changes() {
        Changes changes = summary.changes();
        if (changes == null) {
            return null;
        }
        Figures.Scored previous = Figures.Scored.of(changes.previous());
        long enrolled = changes.count(Change.Kind.CUSTOMER_ENROLLED);
        return Labels.count(changes.count(Change.Kind.SEED_ADDED)) + " seeds added, "
                + Labels.count(changes.count(Change.Kind.SEED_DROPPED)) + " dropped, coupons changed for "
                + Labels.count(changes.count(Change.Kind.COUPONS_CHANGED)) + " users, and "
                + Labels.count(changes.count(Change.Kind.USER_LEFT)) + " users left"
                + (enrolled == 0 ? "" : "; " + Labels.count(enrolled) + " customers enrolled")
                + (Double.isFinite(changes.spendMoved())
                        ? "; " + Labels.percent(changes.spendMoved()) + " of the spend moved"
                        : "")
                + ". Today the previous plan would earn " + previous.benefit() + " for " + previous.cost()
                + ", a rate of "
                + previous.rate() + ".";
    }

    private static String profit(Score score) {
        return Labels.amount(score.net(1));
    }
}
