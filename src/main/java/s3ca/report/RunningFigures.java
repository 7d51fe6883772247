package s3ca.report;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.CampaignStatus;
import s3ca.analysis.Correction;
import s3ca.analysis.SoFar;
import s3ca.analysis.Summary;
import s3ca.model.wording.Labels;

/** Where a running campaign stands as text, the same in the report and on the command line. */
public record RunningFigures(CampaignStatus status, Decision decision) {
    public static @Nullable RunningFigures of(Summary summary, Decision decision) {
        return summary.running() == null ? null : new RunningFigures(summary.running(), decision);
    }

    public String soFar() {
        SoFar soFar = status.soFar();
        return Labels.count(soFar.joined()) + " joined, bringing " + decision.amounts.exact(soFar.benefit())
                + (status.asOf().isKnown() ? ", as of " + status.asOf().shown() : "");
    }

    public String paid() {
        return decision.amounts.exact(status.soFar().paid());
    }

    /** Null if nothing waits for approval. */
    public @Nullable String pending() {
        return status.soFar().pending() == 0
                ? null
                : decision.amounts.exact(status.soFar().pending());
    }

    /** Null if there are none. */
    public @Nullable String unprompted() {
        SoFar.Unprompted unprompted = status.soFar().unprompted();
        return unprompted.joined() == 0
                ? null
                : "Of those, " + Labels.count(unprompted.joined()) + " joined unasked, bringing "
                        + decision.amounts.exact(unprompted.benefit()) + ".";
    }

    /** Null if there are none. */
    public @Nullable String corrections() {
        List<Correction.Named> all = status.corrections();
        return all.isEmpty()
                ? null
                : "Tonight's log corrects " + Labels.count(all.size()) + " booking(s), and changes what was paid by "
                        + decision.amounts.exact(all.stream()
                                .mapToDouble(one -> one.change().paid())
                                .sum()) + ". They are listed in summary.json.";
    }

    public String committed() {
        return decision.amounts.exact(status.committed());
    }

    public String left() {
        return Double.isNaN(status.left()) ? Figures.NONE : decision.amounts.exact(status.left());
    }

    /** Null if nobody is to be contacted. */
    public @Nullable String tonight() {
        CampaignStatus.Launch launch = status.tonight();
        return launch.seeds() + launch.customers() == 0 ? null : Decision.people(launch.seeds(), launch.customers());
    }

    public @Nullable String update() {
        CampaignStatus.Update update = status.update();
        return update == null
                ? null
                : "The campaign has seen " + Labels.count(Math.round(update.referrals()))
                        + " referrals where the chances that it started from would expect "
                        + Labels.count(Math.round(update.expected())) + ". The plan and the forecast allow for that.";
    }

    public @Nullable String warning() {
        return status.track()
                .warning()
                .map(text -> StringUtils.capitalize(text) + ".")
                .orElse(null);
    }

    public boolean hasBands() {
        return status.track().nights().stream().anyMatch(night -> night.forecast() != null);
    }
}
