package s3ca.run.plan;

import s3ca.analysis.Assessment;
import s3ca.campaign.UserKeys;
import s3ca.planner.plus.Replanner;
import s3ca.planner.turnover.PreviousPlan;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.MissingInput;
import s3ca.run.load.PreviousPlanFiles;
import s3ca.run.night.CampaignInput;
import s3ca.run.night.NightRun;
import s3ca.run.night.RunningCampaign;
import s3ca.run.result.RunResult;
import s3ca.run.search.Campaign;
import s3ca.run.search.PlanReview;
import s3ca.run.search.PlanSearch;
import s3ca.run.search.TermsChoice;
import s3ca.run.settings.PlanSettings;
import s3ca.simulation.scoring.Precision;
import s3ca.spark.Failures;

/** One plan, from a loaded network to its result. That of a running campaign is handed to {@link NightRun}. */
public final class PlanRun {
    private final LoadedNetwork listed;
    private final PlanSettings settings;
    private final RunLog log;
    private final Stopwatch watch;

    private PlanRun(LoadedNetwork network, PlanSettings settings, RunLog log) {
        listed = network;
        this.settings = settings;
        this.log = log;
        watch = new Stopwatch(network.spark());
    }

    public static RunResult execute(LoadedNetwork network, PlanSettings settings) {
        settings.check();
        MissingInput.refuse(network, settings.scoring);
        try (RunLog log = network.openLog()) {
            return Failures.unwrapping(new PlanRun(network, settings, log)::run);
        }
    }

    private RunResult run() {
        UserKeys keys = new UserKeys(listed.priced());
        PreviousPlanFiles files = settings.previous == null
                ? PreviousPlanFiles.NONE
                : PreviousPlanFiles.read(listed, settings.previous, keys, log);
        try (TermsChoice terms = TermsChoice.make(listed, settings, files.books(), log)) {
            LoadedNetwork network = terms.network();
            if (!settings.isRunning() && files.books() == null) {
                return plan(terms, CampaignInput.unstarted(network, settings.scoring.running, files, keys));
            }
            try (RunningCampaign running = CampaignInput.running(network, settings.scoring, files, PreviousPlanFiles.NONE, keys, log)) {
                return new NightRun(terms, settings, watch, log).run(running);
            }
        }
    }

    private RunResult plan(TermsChoice terms, Campaign campaign) {
        try (PlanSearch planning = new PlanSearch(terms.network(), settings, campaign, log)) {
            planning.requireEnoughBudget();
            planning.checkpoint(settings.describe());
            PreviousPlan previous = planning.previous();
            PlanSearch.Found found = terms.found()
                    .filter(unused -> previous == null)
                    .orElseGet(() -> planning.best(previous, Replanner::new));
            PlanReview review = new PlanReview(terms, settings, campaign, planning, watch, log);
            try (Assessment assessment = planning.assess(found, Precision.REPORTED)) {
                planning.noteShortfall(found, assessment);
                return review.result(found, assessment, previous, null, terms.describe(settings.describe()));
            }
        }
    }
}
