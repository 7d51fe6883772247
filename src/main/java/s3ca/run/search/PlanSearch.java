package s3ca.run.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Assessment;
import s3ca.input.DriverMemory;
import s3ca.model.BadInputException;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Limits;
import s3ca.model.Score;
import s3ca.model.wording.Labels;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.PlannerKind;
import s3ca.paper.PaperAlgorithms;
import s3ca.paper.PromiseKeepingPlanner;
import s3ca.paper.workingset.SparkSampler;
import s3ca.paper.workingset.WorkingSetLoader;
import s3ca.programme.search.CommonLimit;
import s3ca.programme.search.InvitationRule;
import s3ca.run.RulesChoice;
import s3ca.run.RunLog;
import s3ca.run.load.Exclusions;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PlanSettings;
import s3ca.run.result.RunDetails;
import s3ca.search.PhaseJournal;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.PreviousPlan;
import s3ca.search.Risk;
import s3ca.search.Rules;
import s3ca.search.Search;
import s3ca.search.SearchClock;
import s3ca.search.budget.BudgetCheck;
import s3ca.search.budget.LargeAccounts;
import s3ca.simulation.scoring.Precision;
import s3ca.spark.SparkGraph;
import s3ca.store.Checkpoint;
import s3ca.store.Folder;
import s3ca.store.Storage;

/** The search of one plan: it applies the exclusions, picks the planner, and holds it to the budget and the promises. */
public final class PlanSearch implements AutoCloseable {

    private static final double SHORTFALL_WORTH_TELLING = 0.01;

    private final LoadedNetwork network;
    private final PlanSettings settings;
    private final Campaign campaign;
    private final RunLog log;
    private final Goal goal;
    private final Risk risk;
    private final Exclusions excluded;
    private final SparkGraph graph;

    private final Search search;
    private PhaseJournal journal = PhaseJournal.NONE;

    /**
     * What was found, on the campaign's remainder.
     *
     * @param launched the part of the plan to put in force now
     */
    public record Found(Plan plan, KeyedDeployment launched, RunDetails.Explored explored) {
        public static Found of(KeyedDeployment all) {
            return new Found(Plan.of(all), all, new RunDetails.Explored(0, 0));
        }
    }

    public PlanSearch(LoadedNetwork network, PlanSettings settings, Campaign campaign, RunLog log) {
        this.network = network;
        this.settings = settings;
        this.campaign = campaign;
        this.log = log;
        goal = settings.goal();
        risk = wholeRisk().after(campaign.previous().riskTaken());
        excluded = Exclusions.read(network, settings, log);
        int[] barred = excluded.users();
        SparkGraph open = campaign.remainder().graph();
        graph = barred.length == 0 ? open : open.repriced(all -> all.excluding(barred));

        log.update("Starting the search", 0);
        search = RulesChoice.search(
                goal,
                graph,
                settings.sampling(),
                new SearchClock(settings.given(Options.TIME_LIMIT).orElse(Double.POSITIVE_INFINITY)),
                log);
    }

    public Search search() {
        return search;
    }

    /** What the plan, and all that is set beside it, is held to. */
    public Risk risk() {
        return risk;
    }

    /** That of the whole campaign, of which earlier nights may have taken some. */
    public Risk wholeRisk() {
        return new Risk(settings.overrunRisk(), campaign.remainder().doubt());
    }

    /** The search without its time limit, for what follows it. */
    public Search untimed() {
        return search.untimed(log);
    }

    public Exclusions excluded() {
        return excluded;
    }

    /** Refuses a new campaign whose budget buys nothing, or does not cover its terms. */
    public void requireEnoughBudget() {
        CommonLimit common = new CommonLimit(untimed(), risk);
        if (!campaign.hasBegun() && !common.fits()) {
            throw new BadInputException(
                    Options.COUPONS_FOR_ALL.to(Limits.written(search.terms().couponsForAll())
                                    .toString()) + " alone would cost about "
                            + Labels.amount(search.promisedScore().cost())
                            + " on average, which does not fit " + Options.BUDGET + " " + Labels.amount(goal.budget())
                            + (risk.binds() ? " at " + Options.OVERRUN_RISK.to(Labels.plain(risk.chance())) : "")
                            + "; the largest common limit that fits is " + common.largestThatFits());
        }
        double cheapest = graph.totals().cheapestSeed();
        BadInputException.require(
                campaign.hasBegun() || goal.affords(cheapest) || !search.rules().needsSeeds(search.terms()),
                Options.BUDGET + " " + Labels.amount(goal.budget()) + " buys no seed: "
                        + (Double.isFinite(cheapest)
                                ? "the cheapest costs " + Labels.amount(cheapest)
                                : "no user may be seeded"));
    }

    /** Keeps the search's answers where the settings say, under a description of the run. */
    public void checkpoint(Map<Option<?>, Object> described) {
        if (!settings.has(Options.CHECKPOINT)) {
            return;
        }
        try {
            Configuration conf = Storage.configuration(network.spark());
            Path folder = Storage.resolve(conf, settings.get(Options.CHECKPOINT));
            journal = new Checkpoint(
                    new Folder(Storage.fileSystem(conf, folder), folder),
                    identity(described),
                    settings.get(Options.RESUME),
                    log::notice);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Map<String, String> identity(Map<Option<?>, Object> described) {
        Map<String, String> identity = new LinkedHashMap<>();
        identity.put("the graph", Long.toHexString(campaign.priced().edgeFingerprint()));
        identity.put("the campaign so far", Long.toHexString(campaign.ledger().fingerprint()));
        identity.put(
                "the users table or " + Options.EXCLUDE,
                Long.toHexString(graph.totals().fingerprint()));
        identity.put(
                "the previous plan",
                !settings.has(Options.PREVIOUS)
                        ? ""
                        : Long.toHexString(campaign.previous()
                                .planned()
                                .byKey()
                                .only(entry -> entry.user() < network.priced().users())
                                .fingerprint(0)));
        described.forEach((option, value) -> identity.put(
                option.toString(), option.scope() == Option.Scope.PRESENTATION ? "" : String.valueOf(value)));
        return identity;
    }

    /** What is still allowed of the previous plan, or null if there was none. */
    public @Nullable PreviousPlan previous() {
        return !settings.has(Options.PREVIOUS)
                        && campaign.previous().planned().byKey().size() == 0
                ? null
                : PreviousPlan.of(search, campaign.planned(), settings.maxChange());
    }

    /** The best plan within the budget, all of it launched. */
    public Found best(@Nullable PreviousPlan previous) {
        PlannerKind kind = settings.get(Options.ALGORITHM);
        Rules rules = search.rules();
        if (kind.isFromThePaper()) {
            return byThePaper(previous);
        }
        if (kind != PlannerKind.S3CA_PLUS) {
            // The paper's problem has no rule of one hop, but a programme's works under any rules.
            return checked(rules.rulesOfThumb().getOrDefault(kind, InvitationRule.ONE_HOP), previous);
        }
        try (SparkGraph limited = withLowLimits(previous)) {
            Planner planner = rules.defaultPlanner(journal, previous);
            return checked(
                    limited == null
                            ? planner
                            : new LargeAccounts(planner, limited, rules.defaultPlanner(PhaseJournal.NONE, null)),
                    previous);
        }
    }

    private Found byThePaper(@Nullable PreviousPlan previous) {
        BadInputException.require(
                graph.promised().isEmpty() || settings.get(Options.ALGORITHM) != PlannerKind.OPTIMAL,
                Options.ALGORITHM.to("optimal") + " cannot prove a plan for a campaign that has begun");
        try (SparkSampler sampler = new SparkSampler(graph.shards().spark())) {
            WorkingSetLoader loader = new WorkingSetLoader(
                    PromiseKeepingPlanner.unpromised(
                            search.rules().byThePaper(search).graph()),
                    sampler.keeping(journal),
                    settings.get(Options.WORKING_SET),
                    DriverMemory.room(Runtime.getRuntime().maxMemory()));
            Plan plan = checked(search.rules().adopt(PaperAlgorithms.of(settings, loader, journal)), previous)
                    .plan();
            if (loader.wasCutShort()) {
                log.notice("the search stopped looking further at " + Options.WORKING_SET + " "
                        + settings.get(Options.WORKING_SET) + " edges; a larger one may find a better plan");
            }
            return new Found(
                    plan,
                    plan.chosen(),
                    new RunDetails.Explored(
                            loader.users().size(), loader.users().edges()));
        }
    }

    private Found checked(Planner planner, @Nullable PreviousPlan previous) {
        Plan plan = new BudgetCheck(planner, risk, previous).plan(search).map(campaign.remainder()::tidied);
        if (search.outOfTime()) {
            log.notice(Options.TIME_LIMIT + " was reached; this is the best plan found by then");
        }
        return new Found(plan, plan.chosen(), new RunDetails.Explored(0, 0));
    }

    /** The graph with low limits for its {@link LargeAccounts}; null if it has none, or if they do not matter. */
    private @Nullable SparkGraph withLowLimits(@Nullable PreviousPlan previous) {
        if (!risk.binds() || (previous != null && previous.limitsChange())) {
            return null;
        }
        Deployment limits = LargeAccounts.limits(search);
        return limits.size() == 0 ? null : graph.repriced(all -> all.limitedTo(limits));
    }

    /** Measures what was found in fresh worlds, as closely as the settings say or else as is usual. */
    public Assessment assess(Found found, Precision usual) {
        return new Assessment(
                untimed(),
                found.plan().chosen(),
                settings.precision(usual),
                campaign.remainder().soFar());
    }

    /** Tells the user of a plan that leaves money unspent. */
    public void noteShortfall(Found found, Assessment assessment) {
        double spent = assessment.forecast().totalCost();
        if (found.plan().chosen().isEmpty()) {
            log.notice(
                    !search.promisedScore().equals(Score.ZERO)
                            ? "no invitation that fits the budget improves the objective, so the plan has no rows"
                            : "nothing that the budget buys improves the objective, so the plan is empty");
        } else if (spent < goal.floor() - SHORTFALL_WORTH_TELLING * goal.budget() && !risk.binds()) {
            log.notice("the plan spends " + Labels.percent(spent / goal.budget()) + " of the budget, under "
                    + Options.MIN_SPEND + ": the planner found no useful way to spend more");
        }
    }

    @Override
    public void close() {

        if (excluded.users().length > 0) {
            graph.close();
        }
    }
}
