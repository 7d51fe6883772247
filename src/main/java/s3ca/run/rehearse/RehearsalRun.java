package s3ca.run.rehearse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.CampaignStatus;
import s3ca.campaign.CampaignState;
import s3ca.campaign.UserKeys;
import s3ca.campaign.books.Observation;
import s3ca.graph.PricedGraph;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.storage.Subgraph;
import s3ca.options.CommandName;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.options.TableSource;
import s3ca.run.RulesChoice;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.run.Threads;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PlanSettings;
import s3ca.run.night.RunningCampaign;
import s3ca.run.result.ChosenTerms;
import s3ca.run.result.Rehearsal;
import s3ca.run.result.RehearsalFolder;
import s3ca.run.search.Campaign;
import s3ca.run.search.TermsChoice;
import s3ca.search.PartitionedGraph;
import s3ca.search.Search;
import s3ca.search.SearchClock;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.events.TimedCascade;
import s3ca.simulation.scoring.Precision;
import s3ca.spark.Failures;

/** Plays whole campaigns in simulation: the nightly loop, wave by wave, beside launching everything at once. */
public final class RehearsalRun {

    /** The time between waves in mean delays, unless it is set. */
    private static final double USUAL_GAP = 3;

    /** Much of a search is one task, so runs go side by side while the copies of the graph that they need have so few edges. */
    private static final long MOST_EDGES_AT_ONCE = 8_000_000;

    private final PlanSettings settings;
    private final int waves;
    private final int runs;
    private final @Nullable TableSource truth;

    public RehearsalRun(Settings given) {
        settings = new PlanSettings(given);
        waves = given.get(Options.WAVES);
        runs = given.get(Options.RUNS);
        truth = given.orNull(Options.TRUTH);
    }

    public void check() {
        settings.checkSearch();
        BadInputException.require(
                !settings.has(Options.PREVIOUS) && !settings.isRunning(),
                "a rehearsal starts from nothing and sets its own waves, so it takes no " + Options.PREVIOUS + ", "
                        + Options.JOINED + " or " + Options.LAUNCH);
    }

    public RehearsalFolder execute(LoadedNetwork listed) {
        check();
        settings.requireInput(listed);
        try (RunLog log = listed.openLog()) {
            return Failures.unwrapping(() -> {
                Stopwatch watch = new Stopwatch(listed.spark());
                try (TermsChoice terms = TermsChoice.make(listed, settings, log);
                        LoadedNetwork other =
                                truth == null ? null : terms.network().withEdges(truth, log)) {
                    return new Play(terms.network(), other, log).all(terms.chosen(), watch);
                }
            });
        }
    }

    private final class Play {
        private final LoadedNetwork believed;
        private final @Nullable LoadedNetwork known;
        private final PricedGraph real;
        private final ReplicatedGraph copy;
        private final RunLog log;
        private final double delay;
        private final double between;
        private int nightsDone;

        Play(LoadedNetwork believed, @Nullable LoadedNetwork known, RunLog log) {
            this.believed = believed;
            this.known = known;
            this.log = log;
            real = (known == null ? believed : known).priced();
            copy = real.graph()
                    .replicate(
                            Subgraph.Selection.everyone(real.graph().totals().users()), PartitionedGraph.Use.SCORING);
            delay = settings.meanDelay(believed.origin().beliefs().meanDelay()).value();
            // The last wave of a programme is to leave over half of its time for the chains.
            between = settings.given(Options.GAP)
                    .orElse(Math.min(USUAL_GAP * delay, copy.terms().duration() / 2 / waves));
        }

        RehearsalFolder all(ChosenTerms terms, Stopwatch watch) {
            log.update("Rehearsing", 0);
            // Nothing has been seen on the first night, so all runs share its plan.
            Observation nothing = world(0).observe(0);
            RehearsedNight first = plan(believed, CampaignState.UNSTARTED, nothing, 1.0 / waves);
            first.notices().forEach(log::notice);
            RehearsedNight single = waves == 1 ? first : plan(believed, CampaignState.UNSTARTED, nothing, 1);
            List<Rehearsal.Takings> atOnce = launchedAtOnce(single);
            List<Rehearsal.Takings> knowing =
                    known == null ? List.of() : launchedAtOnce(plan(known, CampaignState.UNSTARTED, nothing, 1));
            SimulatedWorld example = world(0);
            List<Rehearsal.Run> inWaves = sideBySide(run -> inWaves(run == 0 ? example : world(run), first));
            Map<Option<?>, Object> described = settings.describe(CommandName.PLAN, believed);
            described.putAll(settings.describe(CommandName.REHEARSE, believed));
            described.put(Options.GAP, between);
            described.put(Options.DELAY, delay);

            Rehearsal.Facts facts = new Rehearsal.Facts(
                    described, terms, watch.lap().seconds(), log.notices(settings.get(Options.NAME_USERS)));
            return RehearsalFolder.of(
                    believed,
                    new Rehearsal(
                            settings.goal().budget(),
                            between,
                            delay,
                            inWaves,
                            atOnce,
                            single.benefit(),
                            knowing,
                            facts),
                    example.log());
        }

        private List<Rehearsal.Takings> launchedAtOnce(RehearsedNight plan) {
            return sideBySide(run -> {
                SimulatedWorld world = world(run);
                world.play(plan.state().launched(), 0, Double.POSITIVE_INFINITY);
                return world.outcome();
            });
        }

        private Rehearsal.Run inWaves(SimulatedWorld world, RehearsedNight first) {
            List<Rehearsal.Night> nights = new ArrayList<>();
            CampaignState state = CampaignState.UNSTARTED;
            for (int wave = 0; wave < waves; wave++) {
                Observation seen = world.observe(wave * between);
                RehearsedNight result = wave == 0 ? first : plan(believed, state, seen, 1.0 / (waves - wave));
                state = result.state();
                CampaignStatus status = result.status();
                nights.add(Rehearsal.Night.of(
                        status, result.benefit(), trueBenefit(state, seen), world.audit(status, state.launched())));
                world.play(
                        state.launched(),
                        wave * between,
                        wave + 1 < waves ? (wave + 1) * between : Double.POSITIVE_INFINITY);
                synchronized (this) {
                    nightsDone++;
                    log.update("Rehearsing", (double) nightsDone / waves / runs);
                }
            }
            return new Rehearsal.Run(nights, world.outcome());
        }

        private RehearsedNight plan(LoadedNetwork network, CampaignState previous, Observation seen, double share) {
            try (RunLog quiet = log.quiet(network.spark());
                    RunningCampaign running =
                            new RunningCampaign(network, new UserKeys(network.priced()), previous, seen, quiet)) {
                return RehearsedNight.plan(network, settings, running, share, quiet);
            }
        }

        private double trueBenefit(CampaignState state, Observation seen) {
            if (known == null) {
                return Double.NaN;
            }
            try (RunningCampaign running =
                    new RunningCampaign(known, new UserKeys(real), state, seen, Progress.SILENT)) {
                Campaign campaign = running.campaign();
                Search search = RulesChoice.search(
                        settings.goal(),
                        campaign.remainder().graph(),
                        settings.sampling(),
                        SearchClock.unlimited(),
                        Progress.SILENT);
                return search.measure(campaign.planned(), Worlds.Purpose.REPORTING, Precision.ROUGH)
                        .benefit();
            }
        }

        private SimulatedWorld world(int run) {
            Worlds worlds = Worlds.of(settings.get(Options.RANDOM_SEED), Worlds.Purpose.REHEARSAL, runs);
            return new SimulatedWorld(
                    copy, new TimedCascade.World(worlds, run, 1), delay, settings.orNaN(Options.ANSWER_DELAY));
        }

        private <T> List<T> sideBySide(IntFunction<T> run) {
            long fitting =
                    MOST_EDGES_AT_ONCE / (1 + believed.priced().graph().totals().edges() + copy.users());
            return Threads.map(runs, (int) Math.max(1, Math.min(copy.cores(), fitting)), run);
        }
    }
}
