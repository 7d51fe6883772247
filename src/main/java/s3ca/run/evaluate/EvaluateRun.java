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
import s3ca.model.BadInputException;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Limits;
import s3ca.model.Objective;
import s3ca.model.Terms;
import s3ca.options.CommandName;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.options.TableSource;
import s3ca.run.RulesChoice;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.run.load.DeploymentSource;
import s3ca.run.load.EarlierPlan;
import s3ca.run.load.Exclusions;
import s3ca.run.load.KeptSettings;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PlanSettings;
import s3ca.run.load.PreviousPlanFiles;
import s3ca.run.night.CampaignInput;
import s3ca.run.night.RunningCampaign;
import s3ca.run.result.ExtraColumns;
import s3ca.run.result.ResultTables;
import s3ca.run.result.RunDetails;
import s3ca.run.result.RunResult;
import s3ca.run.search.Campaign;
import s3ca.run.search.TermsChoice;
import s3ca.search.Sampling;
import s3ca.search.Search;
import s3ca.search.SearchClock;
import s3ca.simulation.scoring.Precision;
import s3ca.spark.Failures;
import s3ca.spark.SparkGraph;

/**
 * Scores a deployment as it is given, in fresh worlds.
 *
 * @param couponsForAll what every newcomer without a row in the deployment gets, or {@link Terms#PERSONAL}
 */
public record EvaluateRun(PlanSettings settings, int couponsForAll) {

    public static RunResult execute(LoadedNetwork network, Settings given, EarlierPlan earlier) {
        PlanSettings own = new PlanSettings(given);
        BadInputException.require(
                !own.triesCommonLimits(),
                Options.COUPONS_FOR_ALL + " must be a whole number or 'unlimited'; only a plan can choose it");
        int asked = own.commonLimits().findFirst().orElseThrow();
        // Outside published terms the result has a row for everyone who holds coupons.
        boolean published = own.hasTerms()
                || Stream.of(Options.DURATION, Options.LIMITS, Options.COUPONS_FOR_ALL)
                        .anyMatch(earlier.kept().options()::containsKey);
        if (!published) {
            own.clear(Options.COUPONS_FOR_ALL);
        }
        try (RunLog log = network.openLog()) {
            PlanSettings settings = earlier.complete(own, network, log::notice);
            settings.checkScoring();
            settings.requireInput(network);
            EvaluateRun whole = new EvaluateRun(
                    settings, published ? settings.commonLimits().findFirst().orElseThrow() : asked);
            return Failures.unwrapping(() -> whole.run(network, earlier, !published, log));
        }
    }

    private RunResult run(LoadedNetwork listed, EarlierPlan earlier, boolean asRows, RunLog log) {
        TableSource source = settings.get(Options.DEPLOYMENT);
        Stopwatch watch = new Stopwatch(listed.spark());
        log.update("Reading the deployment", 0);
        DeploymentSource opened = DeploymentSource.open(listed, source, log);
        // Without a log, even a running campaign's deployment is scored from its start.
        boolean running = settings.has(Options.JOINED);
        Path books = running ? opened.books() : null;
        UserKeys users = new UserKeys(listed.priced());
        GivenDeployment given = GivenDeployment.read(source.name(), opened.table(), users, books != null);
        if (given.onlySeeds()) {
            log.notice(source.name() + " is read as a list of seeds, and "
                    + (couponsForAll <= 0
                            ? "nobody holds coupons; " + Options.COUPONS_FOR_ALL + " gives some to every user"
                            : "they get the coupons of " + Options.COUPONS_FOR_ALL + " too"));
        }
        try (TermsChoice terms = TermsChoice.given(listed, settings, log)) {
            LoadedNetwork network = terms.network();
            earlier.requirePublishedPrice(network.priced().conditions().offer());
            given.check(listed.priced(), network.priced().conditions().terms().limits(), log);

            Map<Option<?>, Object> described = settings.describe(CommandName.EVALUATE, network);
            described.put(Options.COUPONS_FOR_ALL, Limits.written(Math.max(0, couponsForAll)));
            Deployment all = given.completed(network.priced(), couponsForAll, asRows);
            PreviousPlanFiles deployed = new PreviousPlanFiles(
                    CampaignState.of(
                            new CampaignDeployment(all),
                            new CampaignDeployment(given.rows().launched(all, given.keys()))),
                    books);
            Context context = new Context(
                    terms,
                    asRows ? new int[0] : given.emptyRows(),
                    terms.toKeep(settings).withFirst(earlier.kept().first()),
                    Exclusions.read(listed, settings, log),
                    watch,
                    log);
            if (!running) {
                return assess(context, CampaignInput.unstarted(network, settings, deployed, users), null, described);
            }
            try (RunningCampaign booked =
                    CampaignInput.running(network, settings, deployed, PreviousPlanFiles.NONE, users, log)) {
                return assess(context, booked.campaign(), booked, booked.describe(described));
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
            Context context, Campaign campaign, @Nullable RunningCampaign running, Map<Option<?>, Object> described) {
        LoadedNetwork network = context.terms().network();
        Remainder remainder = campaign.remainder();
        int[] barred = Arrays.stream(context.withoutCoupons())
                .filter(user -> user < network.priced().users())
                .toArray();
        try (SparkGraph narrowed =
                barred.length == 0 ? null : remainder.graph().repriced(all -> all.excluding(barred))) {
            Search search = RulesChoice.search(
                    new Goal(settings.orNaN(Options.BUDGET), Objective.BENEFIT, 0, settings.costModel()),
                    requireNonNullElse(narrowed, remainder.graph()),
                    new Sampling(0, settings.get(Options.EXACT), settings.get(Options.RANDOM_SEED)),
                    SearchClock.unlimited(),
                    context.log());
            KeyedDeployment rest = campaign.planned();
            try (Assessment assessment =
                    new Assessment(search, rest, settings.precision(Precision.REPORTED), remainder.soFar())) {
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
                                described,
                                network.facts(),
                                context.terms().chosen(),
                                timings,
                                new RunDetails.Explored(0, 0),
                                context.log().notices(settings.get(Options.NAME_USERS)),
                                context.kept()),
                        tables);
            }
        }
    }
}
