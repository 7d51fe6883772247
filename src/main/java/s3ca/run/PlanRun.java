package s3ca.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Assessment;
import s3ca.analysis.Changes;
import s3ca.analysis.Comparisons;
import s3ca.analysis.Forecast;
import s3ca.analysis.Summary;
import s3ca.analysis.UpperBound;
import s3ca.campaign.Basis;
import s3ca.campaign.Remainder;
import s3ca.campaign.UserKeys;
import s3ca.graph.DeploymentTable;
import s3ca.input.IdList;
import s3ca.input.Layout;
import s3ca.model.BadInputException;
import s3ca.model.Goal;
import s3ca.model.Hashing;
import s3ca.model.KeyedDeployment;
import s3ca.model.Labels;
import s3ca.model.Setting;
import s3ca.planner.PhaseJournal;
import s3ca.planner.Plan;
import s3ca.planner.Search;
import s3ca.planner.SearchClock;
import s3ca.planner.exchange.PreviousPlan;
import s3ca.simulation.montecarlo.kernel.Sampler;
import s3ca.simulation.scoring.Precision;
import s3ca.spark.Failures;
import s3ca.spark.SparkGraph;
import s3ca.spark.SparkSampler;
import s3ca.store.Checkpoint;
import s3ca.store.Folder;
import s3ca.store.Storage;

/** One plan, from a loaded network to its result: read what went before, exclude, search, assess. */
public final class PlanRun {
    private static final double SHORTFALL_WORTH_TELLING = 0.01;

    private final LoadedNetwork network;
    private final PlanSettings settings;
    private final Goal goal;
    private final RunLog log;
    private final Stopwatch watch;
    private final double share;

    /** A night of a rehearsal is planned like any other, but nobody reads its explanation. */
    private final boolean rehearsed;

    private PlanRun(LoadedNetwork network, PlanSettings settings, RunLog log, double share, boolean rehearsed) {
        this.network = network;
        this.settings = settings;
        goal = settings.goal();
        this.log = log;
        this.share = share;
        this.rehearsed = rehearsed;
        watch = new Stopwatch(network.spark());
    }

    public static RunResult execute(LoadedNetwork network, PlanSettings settings) {
        settings.check();
        try (RunLog log = network.openLog()) {
            double share = Double.isNaN(settings.launch) ? 1 : settings.launch;
            return Failures.unwrapping(new PlanRun(network, settings, log, share, false)::run);
        }
    }

    static RunResult rehearse(
            LoadedNetwork network, PlanSettings settings, CampaignInput input, double share, RunLog log) {
        return new PlanRun(network, settings, log, share, true).plan(input);
    }

    private RunResult run() {
        UserKeys keys = new UserKeys(network.priced());
        PreviousDeployment earlier = settings.previous == null
                ? PreviousDeployment.NONE
                : PreviousDeployment.read(network, settings.previous, keys, log);
        return plan(CampaignInput.read(network, settings.scoring.running, earlier, keys, settings.isRunning(), log));
    }

    private RunResult plan(CampaignInput input) {
        int[] excluded = settings.exclude == null ? null : excluded(settings.exclude);
        try (Campaign campaign = new Campaign(network, input, log);
                SparkSampler sampler = new SparkSampler(
                        JavaSparkContext.fromSparkContext(network.spark().sparkContext()));
                SparkGraph narrowed = excluded == null
                        ? null
                        : campaign.remainder().graph().repriced(all -> all.excluding(excluded))) {
            log.update("Starting the search", 0);
            SparkGraph graph = narrowed == null ? campaign.remainder().graph() : narrowed;
            if (!campaign.hasBegun()) {
                requireASeed(graph.totals().cheapestSeed());
            }
            Search search = new Search(goal, graph, settings.sampling(), new SearchClock(settings.timeLimit), log);
            Checkpoint checkpoint = settings.checkpoint == null || rehearsed
                    ? null
                    : checkpoint(settings.checkpoint, sampler, graph, campaign);
            PreviousPlan before = settings.previous == null
                            && input.before().planned().isEmpty()
                    ? null
                    : PreviousPlan.of(
                            search, campaign.remainder().rest(input.before().planned()), settings.maxChange);
            String inputs = campaign.isRunning() && !rehearsed ? inputs(campaign, excluded) : "";
            if (campaign.isUnchanged() && input.before().basis().settles(inputs, share)) {
                log.notice("nothing has changed since the previous plan, so what is in force stays");
                return assess(
                        search,
                        campaign,
                        PlanSearch.Found.of(campaign.inForce()),
                        before,
                        input.before().basis());
            }
            PlanSearch.Found found = new PlanSearch(
                            settings, campaign, search, checkpoint == null ? PhaseJournal.NONE : checkpoint)
                    .run(graph, checkpoint == null ? sampler : checkpoint, before, share);
            return assess(search, campaign, found, before, new Basis(inputs, share == 1));
        }
    }

    /** A hash of all that a plan rests on beside the books. The names of files do not count. */
    private String inputs(Campaign campaign, int @Nullable [] excluded) {
        Map<Setting, Object> values = describe(campaign);
        values.keySet()
                .removeAll(List.of(Setting.PREVIOUS, Setting.EXCLUDE, Setting.JOINED, Setting.AS_OF, Setting.LAUNCH));
        return Long.toHexString(LongStream.concat(
                        LongStream.of(
                                campaign.priced().edgeFingerprint(),
                                campaign.priced().graph().totals().fingerprint()),
                        excluded == null
                                ? LongStream.empty()
                                : Arrays.stream(excluded).sorted().asLongStream())
                .reduce(Hashing.of(values.toString()), Hashing::combine));
    }

    private RunResult assess(
            Search timed, Campaign campaign, PlanSearch.Found found, @Nullable PreviousPlan before, Basis basis) {
        Stopwatch.Lap searching =
                watch.lap().plus(new Stopwatch.Lap(timed.clock().borrowedSeconds(), 0));
        Search search = new Search(goal, timed.graph(), timed.sampling(), SearchClock.unlimited(), log);
        Remainder remainder = campaign.remainder();
        KeyedDeployment chosen = found.plan().chosen();
        boolean explain = settings.explain && !rehearsed;
        try (Assessment assessment = new Assessment(
                search,
                chosen,
                settings.scoring.precision(rehearsed ? Precision.ROUGH : Precision.REPORTED),
                remainder.soFar())) {
            Campaign.Launched launched = campaign.launch(search, chosen, assessment, found.launched(), basis);
            ChangeRows changed = before == null && launched == null ? null : campaign.changes(found.launched());
            Changes changes = before == null || changed == null || rehearsed
                    ? null
                    : Changes.of(search, before, chosen, assessment.worlds(), changed.changes());
            if (changes != null) {
                noteChange(changes.spendMoved());
            }
            Forecast forecast = assessment.forecast();
            noteShortfall(found.plan(), forecast.totalCost());
            Summary summary = new Summary(
                    forecast,
                    remainder.size(chosen),
                    assessment.doubts(
                            rehearsed ? null : network.origin().beliefs().uncertainty(), explain),
                    explain
                            ? Comparisons.of(
                                    search,
                                    found.plan(),
                                    assessment,
                                    remainder.risk(settings.overrunRisk),
                                    remainder::size)
                            : null,
                    explain ? assessment.reasons(network.priced()::idTextsOf) : null,
                    changes,
                    settings.certify && !rehearsed ? UpperBound.of(search, forecast.score()) : null,
                    launched == null ? null : launched.status());
            DeploymentRows rows = campaign.rows(chosen, assessment, launched);
            log.update("Evaluating", 1);
            return new RunResult(
                    summary,
                    new RunDetails(
                            settings.algorithm,
                            describe(campaign),
                            network.facts(),
                            new RunDetails.Timings(network.loading(), searching, watch.lap()),
                            found.explored(),
                            log.notices()),
                    new ResultTables(
                            network.spark(),
                            rows,
                            summary.comparisons() == null
                                    ? null
                                    : summary.comparisons().frontier(),
                            changed,
                            launched));
        }
    }

    private Map<Setting, Object> describe(Campaign campaign) {
        Map<Setting, Object> all = campaign.describe(settings.describe(), settings.scoring.running);
        if (campaign.isRunning()) {
            all.put(Setting.LAUNCH, share);
        }
        return all;
    }

    private void requireASeed(double cheapest) {
        BadInputException.require(
                goal.affords(cheapest),
                Setting.BUDGET + " " + Labels.amount(goal.budget()) + " buys no seed: "
                        + (Double.isFinite(cheapest)
                                ? "the cheapest costs " + Labels.amount(cheapest)
                                : "no user may be seeded"));
    }

    private void noteShortfall(Plan plan, double spent) {
        if (share == 0) {
            log.notice("nothing new is launched or planned; what is in force stays, as far as the budget allows");
        } else if (plan.chosen().isEmpty()) {
            log.notice("nothing that the budget buys improves the objective, so the plan is empty");
        } else if (spent < goal.floor() - SHORTFALL_WORTH_TELLING * goal.budget() && settings.overrunRisk == 0) {
            log.notice("the plan spends " + Labels.percent(spent / goal.budget()) + " of the budget, under "
                    + Setting.MIN_SPEND + ": the planner found no useful way to spend more");
        }
    }

    private void noteChange(double moved) {
        if (moved > settings.maxChange && Double.isFinite(moved)) {
            log.notice("the previous plan no longer fits the budget; fitting it moves " + Labels.percent(moved)
                    + " of its spend, more than " + Setting.MAX_CHANGE);
        }
    }

    private int[] excluded(TableSource list) {
        log.update("Reading the exclusions", 0);
        int[] keys = network.priced()
                .keysOf(DeploymentTable.read(list.open(
                                network.spark(), Layout.IDS, network.origin().options(), log))
                        .ids());
        int[] known = Arrays.stream(keys).filter(key -> key != IdList.UNKNOWN).toArray();
        if (keys.length == 0) {
            log.notice(list.name() + ": lists nobody to exclude");
        } else if (known.length < keys.length) {
            log.notice(list.name() + ": " + Labels.count(keys.length - known.length) + " of "
                    + Labels.count(keys.length) + " excluded id(s) are not in the graph");
        }
        return known;
    }

    private Checkpoint checkpoint(String name, Sampler sampler, SparkGraph graph, Campaign campaign) {
        Map<String, String> identity = new LinkedHashMap<>();
        identity.put("the graph", Long.toHexString(campaign.priced().edgeFingerprint()));
        identity.put("the campaign so far", Long.toHexString(campaign.fingerprint()));
        identity.put(
                "the users table or " + Setting.EXCLUDE,
                Long.toHexString(graph.totals().fingerprint()));
        identity.put(
                "the previous plan",
                settings.previous == null
                        ? ""
                        : Long.toHexString(campaign.before()
                                .planned()
                                .inWholeGraph()
                                .only(entry -> entry.user() < network.priced().users())
                                .fingerprint(0)));
        describe(campaign).forEach((setting, value) -> identity.put(setting.toString(), String.valueOf(value)));
        try {
            Configuration conf = Storage.configuration(network.spark());
            Path folder = Storage.resolve(conf, name);
            return new Checkpoint(
                    new Folder(Storage.fileSystem(conf, folder), folder),
                    identity,
                    settings.resume,
                    sampler,
                    log::notice);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
