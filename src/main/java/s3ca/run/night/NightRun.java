package s3ca.run.night;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import s3ca.analysis.Assessment;
import s3ca.campaign.Basis;
import s3ca.campaign.Launched;
import s3ca.graph.PricedGraph;
import s3ca.model.random.Hashing;
import s3ca.model.wording.Setting;
import s3ca.planner.turnover.PreviousPlan;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.run.result.RunResult;
import s3ca.run.search.Campaign;
import s3ca.run.search.PlanReview;
import s3ca.run.search.PlanSearch;
import s3ca.run.search.TermsChoice;
import s3ca.run.settings.PlanSettings;
import s3ca.simulation.scoring.Precision;

/** One night of a running campaign: it plans what is left, and launches a share of that. */
public record NightRun(TermsChoice terms, PlanSettings settings, Stopwatch watch, RunLog log) {
    public RunResult run(RunningCampaign running) {
        Campaign campaign = running.campaign();
        double share = Double.isNaN(settings.launch) ? 1 : settings.launch;
        Map<Setting, Object> described = running.describe(settings.describe(), settings.scoring.running);
        described.put(Setting.LAUNCH, share);
        try (PlanSearch planning = new PlanSearch(terms.network(), settings, campaign, log)) {
            planning.requireEnoughBudget();
            planning.checkpoint(described);
            PreviousPlan previous = planning.previous();
            String inputs = inputs(described, campaign.priced(), planning);
            boolean settled =
                    running.isUnchanged() && campaign.previous().basis().settles(inputs, share);
            if (settled) {
                log.notice("nothing has changed since the previous plan, so what is in force stays");
            }
            NightSearch night = new NightSearch(campaign, planning, share);
            PlanSearch.Found found = settled ? PlanSearch.Found.of(campaign.inForce()) : night.run(previous);
            Basis basis = settled ? campaign.previous().basis() : new Basis(inputs, share == 1);
            PlanReview review = new PlanReview(terms, settings, campaign, planning, watch, log);
            try (Assessment assessment = planning.assess(found, Precision.REPORTED)) {
                Launched launched = running.launch(
                        planning.untimed(),
                        found.plan().chosen(),
                        assessment,
                        found.launched(),
                        basis,
                        night.riskAdded(found.launched()));
                night.noteShortfall(found, assessment);
                return review.result(found, assessment, previous, launched, described);
            }
        }
    }

    /** A hash of all that a plan rests on beside the books. The names of files do not count. */
    private static String inputs(Map<Setting, Object> described, PricedGraph priced, PlanSearch planning) {
        Map<Setting, Object> values = new LinkedHashMap<>(described);
        values.computeIfPresent(
                Setting.DURATION, (setting, whole) -> planning.search().terms().duration());
        values.keySet()
                .removeAll(List.of(
                        Setting.OFFERS,
                        Setting.PREVIOUS,
                        Setting.EXCLUDE,
                        Setting.JOINED,
                        Setting.AS_OF,
                        Setting.LAUNCH));
        return Long.toHexString(LongStream.concat(
                        LongStream.of(
                                priced.edgeFingerprint(),
                                priced.graph().totals().fingerprint()),
                        planning.excluded().sorted().asLongStream())
                .reduce(Hashing.of(values.toString()), Hashing::combine));
    }
}
