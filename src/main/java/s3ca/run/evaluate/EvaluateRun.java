package s3ca.run.evaluate;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Assessment;
import s3ca.analysis.Summary;
import s3ca.campaign.Basis;
import s3ca.campaign.CampaignDeployment;
import s3ca.campaign.CampaignState;
import s3ca.campaign.Launched;
import s3ca.campaign.Remainder;
import s3ca.campaign.UserKeys;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Limits;
import s3ca.model.Objective;
import s3ca.model.Terms;
import s3ca.model.wording.Options;
import s3ca.planner.Sampling;
import s3ca.planner.Search;
import s3ca.planner.SearchClock;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.run.load.DeploymentSource;
import s3ca.run.load.EarlierPlan;
import s3ca.run.load.Exclusions;
import s3ca.run.load.KeptSettings;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.MissingInput;
import s3ca.run.load.PreviousPlanFiles;
import s3ca.run.night.CampaignInput;
import s3ca.run.night.RunningCampaign;
import s3ca.run.result.ExtraColumns;
import s3ca.run.result.ResultTables;
import s3ca.run.result.RunDetails;
import s3ca.run.result.RunResult;
import s3ca.run.search.Campaign;
import s3ca.run.search.TermsChoice;
import s3ca.run.settings.PlanSettings;
import s3ca.run.settings.ScoringSettings;
import s3ca.run.settings.TableSource;
import s3ca.simulation.scoring.Precision;
import s3ca.spark.Failures;
import s3ca.spark.SparkGraph;
import s3ca.store.Storage;

/**
 * Scores a deployment as it is given, in fresh worlds.
 *
 * @param couponsForAll what every newcomer without a row in the deployment gets, or {@link Terms#PERSONAL}
 */
public record EvaluateRun(ScoringSettings scoring, TableSource source, int couponsForAll) {
    public RunResult execute(LoadedNetwork network) {
        try (RunLog log = network.openLog()) {
            EarlierPlan earlier = EarlierPlan.of(Storage.configuration(network.spark()), source, scoring);
            PlanSettings given = new PlanSettings(new ScoringSettings(scoring));
            // Outside published terms the result has a row for everyone who holds coupons, as it always had.
            boolean published = scoring.terms.isProgramme()
                    || scoring.terms.publishesLimits()
                    || Stream.of(Options.DURATION, Options.LIMITS, Options.COUPONS_FOR_ALL)
                            .anyMatch(earlier.kept().options()::containsKey);
            if (published && couponsForAll != Terms.PERSONAL) {
                given.scoring.terms.couponsForAll(Limits.written(couponsForAll).toString());
            }
            PlanSettings settings = earlier.complete(given, network, log::notice);
            settings.scoring.check();
            MissingInput.refuse(network, settings.scoring);
            EvaluateRun whole = new EvaluateRun(
                    settings.scoring,
                    source,
                    published
                            ? settings.scoring.terms.commonLimits().findFirst().orElseThrow()
                            : couponsForAll);
            return Failures.unwrapping(() -> whole.run(network, earlier, settings, !published, log));
        }
    }

    private RunResult run(
            LoadedNetwork listed, EarlierPlan earlier, PlanSettings inherited, boolean asRows, RunLog log) {
        Stopwatch watch = new Stopwatch(listed.spark());
        log.update("Reading the deployment", 0);
        DeploymentSource opened = DeploymentSource.open(listed, source, log);
        // Without a log, even a running campaign's deployment is scored from its start.
        boolean running = scoring.running.joined != null;
        Path books = running ? opened.books() : null;
        UserKeys users = new UserKeys(listed.priced());
        GivenDeployment given = GivenDeployment.read(source.name(), opened.table(), users, books != null);
        if (given.onlySeeds()) {
            log.notice(source.name() + " is read as a list of seeds, and "
                    + (couponsForAll <= 0
                            ? "nobody holds coupons; " + Options.COUPONS_FOR_ALL + " gives some to every user"
                            : "they get the coupons of " + Options.COUPONS_FOR_ALL + " too"));
        }
        try (TermsChoice terms = TermsChoice.given(listed, scoring, log)) {
            LoadedNetwork network = terms.network();
            earlier.requirePublishedPrice(network.priced().conditions().offer());
            given.check(listed.priced(), network.priced().conditions().terms().limits(), log);

            Map<Options, Object> settings = terms.describe(scoring.describe());
            settings.put(Options.DEPLOYMENT, source.name());
            settings.put(Options.COUPONS_FOR_ALL, Limits.written(Math.max(0, couponsForAll)));
            Deployment all = given.completed(network.priced(), couponsForAll, asRows);
            PreviousPlanFiles deployed = new PreviousPlanFiles(
                    CampaignState.of(
                            new CampaignDeployment(all),
                            new CampaignDeployment(given.rows().launched(all, given.keys()))),
                    books);
            Context context = new Context(
                    terms,
                    asRows ? new int[0] : given.emptyRows(),
                    terms.toKeep(inherited).withFirst(earlier.kept().first()),
                    Exclusions.read(listed, inherited.exclude, log),
                    watch,
                    log);
            if (!running) {
                return assess(
                        context, CampaignInput.unstarted(network, scoring.running, deployed, users), null, settings);
            }
            try (RunningCampaign booked =
                    CampaignInput.running(network, scoring, deployed, PreviousPlanFiles.NONE, users, log)) {
                return assess(
                        context, booked.campaign(), booked, terms.describe(booked.describe(settings, scoring.running)));
            }
        }
    }

    /** What an assessment needs beside its campaign. */
    private record Context(
            TermsChoice terms,
            int[] withoutCoupons,
            KeptSettings kept,
            Exclusions excluded,
            Stopwatch watch,
            RunLog log) {}

    private RunResult assess(
            Context context, Campaign campaign, @Nullable RunningCampaign running, Map<Options, Object> settings) {
        LoadedNetwork network = context.terms().network();
        Remainder remainder = campaign.remainder();
        int[] barred = Arrays.stream(context.withoutCoupons())
                .filter(user -> user < network.priced().users())
                .toArray();
        try (SparkGraph narrowed =
                barred.length == 0 ? null : remainder.graph().repriced(all -> all.excluding(barred))) {
            Search search = new Search(
                    new Goal(scoring.budget, Objective.BENEFIT, 0, scoring.costModel()),
                    requireNonNullElse(narrowed, remainder.graph()),
                    new Sampling(0, scoring.exact, scoring.randomSeed()),
                    SearchClock.unlimited(),
                    context.log());
            KeyedDeployment rest = campaign.planned();
            try (Assessment assessment =
                    new Assessment(search, rest, scoring.precision(Precision.REPORTED), remainder.soFar())) {
                Launched launched = running == null
                        ? null
                        : running.launch(search, rest, assessment, campaign.inForce(), Basis.UNKNOWN, 0);
                ResultTables tables = new ResultTables(
                        network.spark(),
                        campaign.rows(rest, assessment, launched),
                        null,
                        null,
                        new ResultTables.Kept(launched, context.excluded()),
                        new ExtraColumns(campaign.priced(), context.terms().kept()));
                Summary summary = new Summary(
                        assessment.forecast(),
                        remainder.size(rest),
                        remainder.joins(assessment),
                        assessment.uncertainty(network.trustedUncertainty(), true, OptionalDouble.empty()),
                        null,
                        assessment.reasons(network.priced()::idTextsOf),
                        null,
                        null,
                        launched == null ? null : launched.status());
                context.log().update("Evaluating", 1);
                RunDetails.Timings timings = new RunDetails.Timings(
                        network.loading(),
                        new Stopwatch.Lap(0, 0),
                        context.watch().lap());
                return new RunResult(
                        summary,
                        new RunDetails(
                                null,
                                settings,
                                network.facts(),
                                context.terms().chosen(),
                                timings,
                                new RunDetails.Explored(0, 0),
                                context.log().notices(scoring.nameUsers),
                                context.kept()),
                        tables);
            }
        }
    }
}
