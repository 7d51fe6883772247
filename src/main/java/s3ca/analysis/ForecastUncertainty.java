package s3ca.analysis;

import org.jspecify.annotations.Nullable;

/**
 * What a deployment brings under chances other than those assumed.
 *
 * @param sensitivity null for a plan that was not to be explained
 * @param range null without a model, or with one that failed its check
 */
public record ForecastUncertainty(
        @Nullable Sensitivity sensitivity, @Nullable BenefitRange range) {}
