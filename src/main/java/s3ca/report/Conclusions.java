package s3ca.report;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Change;
import s3ca.analysis.Changes;
import s3ca.analysis.Sensitivity;
import s3ca.analysis.Summary;
import s3ca.analysis.UpperBound;
import s3ca.model.Score;
import s3ca.model.wording.Labels;

/** Sentences about a result beside its decision. Each is null where there is nothing to say. */
public record Conclusions(Summary summary, Decision decision) {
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
        return "It breaks even at about " + decision.amounts.figure(Math.round(100 * factor) / 100.0)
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
                ? sure + " deployment within the budget has a benefit above " + decision.amounts.money(bound.benefit())
                        + "; this one is at most " + Labels.percent(bound.gap().getAsDouble()) + " short of the best."
                : "The proven bound is too loose at these prices to say how far from the best this plan is.";
    }

    public @Nullable String changes() {
        Changes changes = summary.changes();
        if (changes == null) {
            return null;
        }
        Score previous = decision.headline()
                .scaled(changes.previous(), summary.forecast().score());
        String changed = Arrays.stream(Change.Kind.values())
                .filter(kind -> changes.count(kind) > 0)
                .map(kind -> change(kind) + ": " + Labels.count(changes.count(kind)) + ". ")
                .collect(Collectors.joining());
        // Without this, a plan that was cut to keep the risk would seem to have replaced a better one.
        boolean riskier = decision.keepsRisk()
                && previous.cost() > decision.headline().score().cost();
        return (changed.isEmpty() ? "Nothing changes. " : changed)
                + (!changed.isEmpty() && Double.isFinite(changes.spendMoved())
                        ? "Of the previous plan's spend, " + Labels.percent(changes.spendMoved()) + " moves. "
                        : "")
                + "Today the previous plan would bring " + decision.benefit(previous) + " for "
                + decision.spend(previous)
                + (riskier
                        ? ". It spends more, and those figures take no account of the risk of going over the budget."
                        : ".");
    }

    static String change(Change.Kind kind) {
        return switch (kind) {
            case SEED_ADDED -> "Invited as a new user";
            case CUSTOMER_ENROLLED -> "Invited as a customer";
            case SEED_DROPPED -> "No longer invited";
            case COUPONS_CHANGED -> "Coupons changed";
            case USER_LEFT -> "No longer in the data";
        };
    }
}
