package s3ca.analysis;

import java.util.List;
import java.util.function.UnaryOperator;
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
    /** The same, with another name in place of every user's id. */
    public Summary renaming(UnaryOperator<String> name) {
        return new Summary(
                forecast,
                size,
                joins,
                uncertainty,
                comparisons,
                reasons == null ? null : reasons.renaming(name),
                changes == null ? null : changes.renaming(name),
                bound,
                running == null ? null : running.renaming(name));
    }

    public List<Comparisons.PhaseScore> phases() {
        return comparisons == null ? List.of() : comparisons.phases();
    }

    public boolean hasEnded() {
        return running != null && running.ended();
    }
}
