package s3ca.analysis;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a deployment brings under chances other than those assumed.
 *
 * @param sensitivity null for a plan that was not to be explained
 * @param range null without a model, or with one that failed its check
 * @param heldOverrun if the plan was held to a risk, the chance that what it launches pays out more than the budget
 */
public record ForecastUncertainty(
        @Nullable Sensitivity sensitivity, @Nullable BenefitRange range, OptionalDouble heldOverrun) {}
