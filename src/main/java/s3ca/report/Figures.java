package s3ca.report;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Forecast;
import s3ca.model.Score;
import s3ca.model.wording.Labels;
import s3ca.options.PlannerKind;
import s3ca.run.result.RunResult;

/** How a result was made, as text for those who check the method. */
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

    public String farthestHop() {
        return Labels.amount(forecast().meanFarthestHop());
    }

    /** Where the figures come from. */
    public String basis() {
        return forecast().exact()
                ? "Every outcome was counted exactly."
                : "The figures come from " + Labels.count(forecast().worlds())
                        + " simulated campaigns that the search never saw. That leaves a standard error of "
                        + Labels.percent(
                                forecast().benefit() > 0
                                        ? forecast().benefitError() / forecast().benefit()
                                        : 0)
                        + " in the benefit.";
    }

    private Forecast forecast() {
        return result.summary().forecast();
    }
}
