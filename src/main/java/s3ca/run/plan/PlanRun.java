package s3ca.run.plan;

import java.util.Map;
import s3ca.analysis.Assessment;
import s3ca.campaign.UserKeys;
import s3ca.options.CommandName;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.run.load.EarlierPlan;
import s3ca.run.load.EarlierPlans;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PlanSettings;
import s3ca.run.load.PreviousPlanFiles;
import s3ca.run.night.CampaignInput;
import s3ca.run.night.NightRun;
import s3ca.run.night.RunningCampaign;
import s3ca.run.result.RunResult;
import s3ca.run.search.Campaign;
import s3ca.run.search.PlanReview;
import s3ca.run.search.PlanSearch;
import s3ca.run.search.TermsChoice;
import s3ca.search.PreviousPlan;
import s3ca.simulation.scoring.Precision;
import s3ca.spark.Failures;
import s3ca.store.Storage;

/** One plan, from a loaded network to its result. That of a running campaign is handed to {@link NightRun}. */
public final class PlanRun {
    private final LoadedNetwork listed;
    private final PlanSettings settings;
    private final EarlierPlans plans;
    private final EarlierPlan earlier;
    private final RunLog log;
    private final Stopwatch watch;

    private PlanRun(LoadedNetwork network, Settings given, EarlierPlans plans, RunLog log) {
        listed = network;
        this.plans = plans;
        earlier = plans.binding(given);
        settings = earlier.complete(given, network, log::notice);
        this.log = log;
        watch = new Stopwatch(network.spark());
    }

    public static RunResult execute(LoadedNetwork network, Settings settings) {
        return execute(network, settings, EarlierPlans.read(Storage.configuration(network.spark()), settings, null));
    }

    public static RunResult execute(LoadedNetwork network, Settings settings, EarlierPlans plans) {
        try (RunLog log = network.openLog()) {
            return Failures.unwrapping(new PlanRun(network, settings, plans, log)::run);
        }
    }

    private RunResult run() {
        settings.checkPlan();
        settings.requireInput(listed);
        if (settings.maxChange() < 1) {
            // Another offer or common limit would change what everyone gets.
            plans.previous().keepChoices(settings);
        }
        UserKeys keys = new UserKeys(listed.priced());
        PreviousPlanFiles files =
                PreviousPlanFiles.read(listed, settings.orNull(Options.PREVIOUS), settings.isRunning(), keys, log);
        PreviousPlanFiles sent = PreviousPlanFiles.read(
                listed, settings.get(Options.WITHDRAW) ? null : plans.replacedFolder(), false, keys, log);
        try (TermsChoice terms = TermsChoice.make(listed, settings, log)) {
            LoadedNetwork network = terms.network();
            earlier.requirePublishedPrice(network.priced().conditions().offer());
            if (!settings.isRunning() && !earlier.published()) {
                return plan(terms, CampaignInput.unstarted(network, settings, files, keys));
            }
            try (RunningCampaign running = CampaignInput.running(network, settings, files, sent, keys, log)) {
                return new NightRun(terms, settings, earlier, watch, log).run(running, sent.books() != null);
            }
        }
    }

    private RunResult plan(TermsChoice terms, Campaign campaign) {
        try (PlanSearch planning = new PlanSearch(terms.network(), settings, campaign, log)) {
            planning.requireEnoughBudget();
            Map<Option<?>, Object> described = settings.describe(CommandName.PLAN, terms.network());
            planning.checkpoint(described);
            PreviousPlan previous = planning.previous();
            PlanSearch.Found found =
                    terms.found().filter(unused -> previous == null).orElseGet(() -> planning.best(previous));
            PlanReview review = new PlanReview(terms, settings, campaign, planning, watch, log);
            try (Assessment assessment = planning.assess(found, Precision.REPORTED)) {
                planning.noteShortfall(found, assessment);
                return review.result(found, assessment, previous, null, described, summary -> null);
            }
        }
    }
}
