package s3ca.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that is said about a deployment. A part that was not asked for is null. */
public record Summary(
        Forecast forecast,
        DeploymentSize size,
        Joins joins,
        ForecastUncertainty uncertainty,
        @Nullable Comparisons comparisons,
        @Nullable Reasons reasons,
        @Nullable Changes changes,
        @Nullable UpperBound bound,
        @Nullable CampaignStatus running) {
    public List<Comparisons.Phase> phases() {
        return comparisons == null ? List.of() : comparisons.phases();
    }
}
