package s3ca.run.night;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import s3ca.analysis.Assessment;
import s3ca.analysis.Expectation;
import s3ca.analysis.Headline;
import s3ca.analysis.Summary;
import s3ca.campaign.Basis;
import s3ca.campaign.Launched;
import s3ca.graph.PricedGraph;
import s3ca.model.random.Hashing;
import s3ca.options.CommandName;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.run.load.EarlierPlan;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PlanSettings;
import s3ca.run.result.RunResult;
import s3ca.run.search.Campaign;
import s3ca.run.search.PlanReview;
import s3ca.run.search.PlanSearch;
import s3ca.run.search.TermsChoice;
import s3ca.search.PreviousPlan;
import s3ca.simulation.scoring.Precision;

/** One night of a running campaign: it plans what is left, and launches a share of that. */
public record NightRun(TermsChoice terms, PlanSettings settings, EarlierPlan earlier, Stopwatch watch, RunLog log) {
    /** With {@code again}, this night has been planned before, and has launched a share already. */
    public RunResult run(RunningCampaign running, boolean again) {
        Campaign campaign = running.campaign();
        double before = again
                ? earlier.kept().value(Options.LAUNCH).map(Double::parseDouble).orElse(1.0)
                : 0;
        double share = settings.given(Options.LAUNCH).orElse(1.0);
        settings.set(Options.LAUNCH, Math.max(before, share));
        if (again) {
            log.notice(
                    "what this night had launched stays, and the to-do list has only what is new; if none of it was sent, add "
                            + Options.WITHDRAW);
        }
        Map<Option<?>, Object> described = running.describe(settings.describe(CommandName.PLAN, terms.network()));
        described.put(Options.LAUNCH, share);
        try (PlanSearch planning = new PlanSearch(terms.network(), settings, campaign, log)) {
            if (!running.hasEnded()) {
                planning.requireEnoughBudget();
            }
            planning.checkpoint(described);
            PreviousPlan previous = planning.previous();
            String inputs = inputs(described, campaign.priced(), planning);
            boolean settled =
                    running.isUnchanged() && campaign.previous().basis().settles(inputs, share);
            if (settled) {
                log.notice("nothing has changed since the previous plan, so what is in force stays");
            }
            NightSearch night = new NightSearch(campaign, planning, share, before);
            PlanSearch.Found found =
                    settled || running.hasEnded() ? PlanSearch.Found.of(campaign.inForce()) : night.run(previous);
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
                if (!running.hasEnded()) {
                    night.noteShortfall(found, assessment);
                }
                return review.result(
                        found,
                        assessment,
                        previous,
                        launched,
                        described,
                        summary -> earlier.kept().first() != null || earlier.published() || summary.hasEnded()
                                ? earlier.kept().first()
                                : running.rules().toLookBackOn(() -> first(summary, assessment, campaign)));
            }
        }
    }

    private Expectation first(Summary summary, Assessment assessment, Campaign campaign) {
        LoadedNetwork network = terms.network();

        Headline headline = Headline.of(summary);
        return network.facts().allowsRange(settings.get(Options.PAPER))
                ? assessment.expectation(
                        headline,
                        network.trustedUncertainty(),
                        campaign.priced().customers())
                : Expectation.withoutRanges(headline);
    }

    /** A hash of all that a plan rests on beside the books. The names of files do not count. */
    private static String inputs(Map<Option<?>, Object> described, PricedGraph priced, PlanSearch planning) {
        Map<Option<?>, Object> values = new LinkedHashMap<>(described);
        values.computeIfPresent(
                Options.DURATION, (setting, whole) -> planning.search().terms().duration());
        values.entrySet()
                .removeIf(entry -> entry.getValue() == null || entry.getKey().scope() == Option.Scope.PRESENTATION);
        values.keySet()
                .removeAll(List.of(
                        Options.OFFERS,
                        Options.OFFER,
                        Options.COUPONS_FOR_ALL,
                        Options.PREVIOUS,
                        Options.EXCLUDE,
                        Options.JOINED,
                        Options.AS_OF,
                        Options.LAUNCH));
        return Long.toHexString(LongStream.concat(
                        LongStream.of(
                                priced.edgeFingerprint(),
                                priced.graph().totals().fingerprint()),
                        Arrays.stream(planning.excluded().users()).sorted().asLongStream())
                .reduce(Hashing.of(values.toString()), Hashing::combine));
    }
}
