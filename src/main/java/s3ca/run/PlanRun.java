package s3ca.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Assessment;
import s3ca.analysis.Changes;
import s3ca.analysis.Comparisons;
import s3ca.analysis.DeploymentSize;
import s3ca.analysis.Forecast;
import s3ca.analysis.Summary;
import s3ca.analysis.UpperBound;
import s3ca.graph.DeploymentTable;
import s3ca.input.IdList;
import s3ca.input.Layout;
import s3ca.model.BadInputException;
import s3ca.model.Goal;
import s3ca.model.Labels;
import s3ca.model.Setting;
import s3ca.planner.PhaseJournal;
import s3ca.planner.Plan;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.planner.SearchClock;
import s3ca.planner.exchange.BudgetCheck;
import s3ca.planner.exchange.PreviousPlan;
import s3ca.planner.plus.Replanner;
import s3ca.planner.workingset.WorkingSetLoader;
import s3ca.simulation.montecarlo.kernel.Sampler;
import s3ca.spark.Failures;
import s3ca.spark.SparkGraph;
import s3ca.spark.SparkSampler;
import s3ca.store.Checkpoint;
import s3ca.store.Folder;
import s3ca.store.Storage;

/** One plan, from a loaded network to its result: exclude, search, hold to the budget, assess. */
public final class PlanRun {
    private static final double SHORTFALL_WORTH_TELLING = 0.01;
    /** The part of the driver's heap that Spark itself takes. */
    private static final long SPARK_BYTES = 300L << 20;

    private final LoadedNetwork network;
    private final PlanSettings settings;
    private final Goal goal;
    private final RunLog log;
    private final Stopwatch watch;

    private PlanRun(LoadedNetwork network, PlanSettings settings, RunLog log) {
        this.network = network;
        this.settings = settings;
        goal = settings.goal();
        this.log = log;
        watch = new Stopwatch(network.spark());
    }

    public static RunResult execute(LoadedNetwork network, PlanSettings settings) {
        settings.check();
        try (RunLog log = network.openLog()) {
            return Failures.unwrapping(new PlanRun(network, settings, log)::run);
        }
    }

    private RunResult run() {
        log.update("Starting the search", 0);
        try (SparkSampler sampler = new SparkSampler(
                        JavaSparkContext.fromSparkContext(network.spark().sparkContext()));
                SparkGraph narrowed =
                        settings.exclude == null ? null : narrowed(excluded(settings.exclude))) {
            return planOn(narrowed == null ? network.priced().graph() : narrowed, sampler);
        }
    }

    private SparkGraph narrowed(int[] users) {
        return network.priced().graph().repriced(all -> all.excluding(users));
    }

    private RunResult planOn(SparkGraph graph, Sampler sampler) {
        requireASeed(graph.totals().cheapestSeed());
        PreviousDeployment earlier =
                settings.previous == null ? null : PreviousDeployment.read(network, settings.previous, log);
        Search search = new Search(goal, graph, settings.sampling(), new SearchClock(settings.timeLimit), log);
        Checkpoint checkpoint =
                settings.checkpoint == null ? null : checkpoint(settings.checkpoint, sampler, graph, earlier);
        long heap = Runtime.getRuntime().maxMemory();
        WorkingSetLoader loader = new WorkingSetLoader(
                graph,
                checkpoint == null ? sampler : checkpoint,
                settings.workingSet,
                Math.max(heap / 4, heap - SPARK_BYTES));
        PreviousPlan before = earlier == null ? null : PreviousPlan.of(search, earlier.byKey(), settings.maxChange);
        Plan plan = find(search, loader, checkpoint == null ? PhaseJournal.NONE : checkpoint, before);
        Stopwatch.Lap searching =
                watch.lap().plus(new Stopwatch.Lap(search.clock().borrowedSeconds(), 0));

        Search untimed = new Search(goal, graph, search.sampling(), SearchClock.unlimited(), log);
        try (Assessment assessment = new Assessment(untimed, plan.chosen(), settings.scoring.precision())) {
            DeploymentRows rows = DeploymentRows.of(network.priced(), plan.chosen(), assessment);
            ChangeRows changed = earlier == null ? null : ChangeRows.of(network.priced(), earlier, plan.chosen());
            Changes changes = before == null || changed == null
                    ? null
                    : Changes.of(untimed, before, plan.chosen(), assessment.worlds(), changed.changes());
            Summary summary = summarise(untimed, plan, assessment, changes);
            log.update("Evaluating", 1);
            return new RunResult(
                    summary,
                    new RunDetails(
                            settings.algorithm,
                            settings.describe(),
                            network.facts(),
                            new RunDetails.Timings(network.loading(), searching, watch.lap()),
                            new RunDetails.Explored(
                                    loader.users().size(), loader.users().edges()),
                            log.notices()),
                    new ResultTables(
                            network.spark(),
                            rows,
                            summary.comparisons() == null
                                    ? null
                                    : summary.comparisons().frontier(),
                            changed));
        }
    }

    private Summary summarise(Search search, Plan plan, Assessment assessment, @Nullable Changes changes) {
        Forecast forecast = assessment.forecast();
        if (changes != null) {
            noteChange(changes.spendMoved());
        }
        noteShortfall(plan, forecast.totalCost());
        return new Summary(
                forecast,
                DeploymentSize.of(plan.chosen().inWholeGraph()),
                assessment.doubts(network.origin().uncertainty(), settings.explain),
                settings.explain ? Comparisons.of(search, plan, assessment, settings.overrunRisk) : null,
                settings.explain ? assessment.reasons(network.priced()::idTextsOf) : null,
                changes,
                settings.certify ? UpperBound.of(search, forecast.score()) : null);
    }

    private Plan find(Search search, WorkingSetLoader loader, PhaseJournal journal, @Nullable PreviousPlan before) {
        Planner planner = before != null && settings.algorithm == PlannerKind.S3CA_PLUS
                ? new Replanner(before, journal)
                : settings.algorithm.planner(settings, loader, journal);
        Plan plan = new BudgetCheck(planner, settings.overrunRisk, before).plan(search);
        if (search.outOfTime()) {
            log.notice(Setting.TIME_LIMIT + " was reached; this is the best plan found by then");
        }
        if (loader.wasCutShort()) {
            log.notice("the search stopped looking further at " + Setting.WORKING_SET + " " + settings.workingSet
                    + " edges; a larger one may find a better plan");
        }
        return plan;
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
        if (plan.chosen().isEmpty()) {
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

    private Checkpoint checkpoint(
            String name, Sampler sampler, SparkGraph graph, @Nullable PreviousDeployment earlier) {
        Map<String, String> identity = new LinkedHashMap<>();
        identity.put("the graph", Long.toHexString(network.priced().edgeFingerprint()));
        identity.put(
                "the users table or " + Setting.EXCLUDE,
                Long.toHexString(graph.totals().fingerprint()));
        identity.put(
                "the previous plan",
                earlier == null
                        ? ""
                        : Long.toHexString(earlier.byKey().inWholeGraph().fingerprint(0)));
        settings.describe().forEach((setting, value) -> identity.put(setting.toString(), String.valueOf(value)));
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
