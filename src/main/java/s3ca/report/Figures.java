package s3ca.report;

import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.BenefitRange;
import s3ca.analysis.Forecast;
import s3ca.learn.check.ModelCheck;
import s3ca.model.CostModel;
import s3ca.model.Score;
import s3ca.model.wording.Labels;
import s3ca.run.load.InputFacts;
import s3ca.run.result.RunResult;
import s3ca.run.settings.PlannerKind;

/** The headline figures of a result as text, the same in the report and on the command line. */
public record Figures(RunResult result) {
    /** Stands for a figure that does not exist, such as the rate of spending nothing. */
    public static final String NONE = "n/a";

    /** A score as text. */
    public record Scored(String benefit, String cost, String rate) {
        public static Scored of(Score score) {
            return new Scored(
                    Labels.amount(score.benefit()),
                    Labels.amount(score.cost()),
                    fixed(score.benefit() / score.cost(), 4));
        }
    }

    /** Percentiles as text. */
    public record Range(String p5, String p50, String p95) {
        static Range of(Forecast.Percentiles of) {
            return new Range(Labels.amount(of.p5()), Labels.amount(of.p50()), Labels.amount(of.p95()));
        }
    }

    static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : NONE;
    }

    /** Null for a deployment that was given. */
    public @Nullable String algorithm() {
        PlannerKind algorithm = result.details().algorithm();
        return algorithm == null ? null : Labels.of(algorithm);
    }

    public String users() {
        return Labels.count(result.details().input().totals().users());
    }

    public String edges() {
        return Labels.count(result.details().input().graph().edges());
    }

    /** What part of the input is made up, if any. */
    public @Nullable String synthetic() {
        InputFacts input = result.details().input();
        if (input.syntheticPrices() == null) {
            return input.graph().isSynthetic() ? "synthetic graph" : null;
        }
        return input.graph().isSynthetic() ? "synthetic graph and prices" : "synthetic prices";
    }

    public String contacts() {
        return contacts(result.summary().size().seeds(), result.summary().size().customers());
    }

    static String contacts(int seeds, int customers) {
        return Labels.count(seeds) + " seeds to recruit"
                + (customers == 0 ? "" : " and " + Labels.count(customers) + " customers to enrol");
    }

    public String seeds() {
        return Labels.count(result.summary().size().seeds());
    }

    /** Null if none is enrolled. */
    public @Nullable String customers() {
        int customers = result.summary().size().customers();
        return customers == 0 ? null : Labels.count(customers);
    }

    public String holders() {
        return Labels.count(result.summary().size().holders());
    }

    public String coupons() {
        return Labels.count(result.summary().size().coupons());
    }

    public Scored score() {
        return Scored.of(forecast().score());
    }

    public boolean guessed() {
        return result.details().input().graph().probability().isGuess();
    }

    /**
     * The means over what a model leaves open, which a plan on one leads with.
     *
     * @param range where the expected benefit lies nine times in ten
     */
    public record Expected(Scored score, String range) {}

    /** Null without a model, or with one that failed its check. */
    public @Nullable Expected expected() {
        BenefitRange range = result.summary().uncertainty().range();
        return range == null
                ? null
                : new Expected(
                        Scored.of(new Score(range.mean(), range.cost())),
                        Labels.amount(range.p5()) + " to " + Labels.amount(range.p95()));
    }

    /** Null unless a model failed its check. */
    public @Nullable String failedCheck() {
        ModelCheck check = result.details().input().modelCheck();
        return check == null || !check.failed()
                ? null
                : "The model failed its check: " + check.failure()
                        + ". The figures of this plan may be off by as much, so no range is given.";
    }

    /** Null unless a model's history was too short to check it. */
    public @Nullable String unchecked() {
        ModelCheck check = result.details().input().modelCheck();
        return check == null || check.failed() || check.heldOut().passed() != null
                ? null
                : "The model could not be checked, as too few joins were held out of its history.";
    }

    public String benefitError() {
        return Labels.amount(forecast().benefitError());
    }

    /** With digits enough to show that there is one. */
    public String rateError() {
        double error = forecast().rateError();
        return fixed(error, error > 0 && error < 1e-4 ? 6 : 4);
    }

    public Range benefitRange() {
        return Range.of(forecast().benefitPercentiles());
    }

    public Range spendRange() {
        return Range.of(forecast().spendPercentiles());
    }

    public @Nullable String budget() {
        OptionalDouble budget = forecast().budget();
        return budget.isPresent() ? Labels.amount(budget.getAsDouble()) : null;
    }

    public @Nullable String overrunChance() {
        OptionalDouble chance = forecast().overrunChance();
        return chance.isPresent() ? Labels.percent(chance.getAsDouble()) : null;
    }

    public boolean reserved() {
        return forecast().goal().costModel() == CostModel.RESERVED;
    }

    public String farthestHop() {
        return Labels.amount(forecast().meanFarthestHop());
    }

    /** Where the figures come from. */
    public String basis() {
        return forecast().exact()
                ? "exact"
                : "standard error, " + Labels.count(forecast().worlds()) + " fresh worlds";
    }

    private Forecast forecast() {
        return result.summary().forecast();
    }
}
