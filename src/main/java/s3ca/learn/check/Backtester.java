package s3ca.learn.check;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import s3ca.learn.features.Features;
import s3ca.learn.fit.Chances;
import s3ca.learn.fit.EdgeChances;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.FitParameters;
import s3ca.learn.fit.Prior;
import s3ca.learn.history.Clock;
import s3ca.learn.history.History;
import s3ca.learn.history.JoinLog;
import s3ca.model.Deployment;
import s3ca.model.Limits;
import s3ca.model.Move;
import s3ca.model.Participation;
import s3ca.model.Prices;
import s3ca.model.Progress;
import s3ca.model.Terms;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Shard;
import s3ca.model.storage.Subgraph;
import s3ca.search.PartitionedGraph;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Engine;
import s3ca.spark.Distributed;
import s3ca.spark.SparkGraph;

/** Makes a {@link Backtest} on the executors, with the engine that scores a programme's plan. */
public final class Backtester {
    /** Each campaign takes a pass over the users. With more of both than this, the campaigns are thinned out evenly. */
    private static final double USER_VISITS = 5e7;

    private static final int FEWEST_CAMPAIGNS = 4;

    /** A larger graph is sampled, so that its copy fits beside the history. Its unlikely edges become fewer ones of this chance. */
    private static final long MOST_EDGES = 10_000_000;

    private static final double LEAST_CHANCE = 0.125;

    private static final Worlds WORLDS = new Worlds(Hashing.of("backtest"), 256);

    /** The joins that are simulated for all campaigns together, but for the world that each is in by then. */
    private static final double JOINS = 4e6;

    /**
     * What a held-out campaign started from.
     *
     * @param lift its mean offer's, beside the usual one
     */
    private record Start(int number, Deployment starters, int coupons, double lift, double duration, int joins)
            implements Serializable {}

    private final History history;
    private final JoinLog log;
    private final Fit trained;
    private final Features features;

    /** Takes the whole history, and a fit to the part that is not held out. */
    public Backtester(History history, Fit trained, Features features) {
        this.history = history;
        this.trained = trained;
        this.features = features;
        log = history.log();
    }

    /** Null with too few campaigns, or if no executor can hold the graph. */
    public @Nullable Backtest play(EdgeChances edges, Engine engine, Progress progress) {
        if (!history.holdsOutCampaigns()) {
            return null;
        }
        progress.update("Playing the held-out campaigns", 0);
        List<int[]> campaigns = log.byCampaign(join -> true);
        List<int[]> others =
                campaigns.stream().filter(joins -> !isHeldOut(joins)).toList();
        List<Start> starts = starts(campaigns.stream().filter(this::isHeldOut).toList(), others);
        Chances chances = trained.chances(features);
        history.customers().stream().forEach(user -> chances.receivers().means()[user] = 0);
        Distributed<Shard> shards =
                edges.sample(chances, features.graph().facts().edges() > MOST_EDGES ? LEAST_CHANCE : 0);
        try (SparkGraph graph = SparkGraph.ofChanged(
                shards, Distributed.of(shards.spark(), List.of(log.users())).map(Backtester::countingJoins))) {
            if (!graph.fitsWhole(PartitionedGraph.Use.SCORING)) {
                progress.notice("there is no backtest, as an executor has not the memory for the graph");
                return null;
            }
            List<Double> forecasts = forecasts(graph, engine, starts);
            SummaryStatistics beyondStarters = new SummaryStatistics();
            campaigns.forEach(joins -> beyondStarters.addValue((double)
                    Arrays.stream(joins).filter(join -> !log.isStarter(join)).count()));
            return new Backtest(
                    IntStream.range(0, starts.size())
                            .mapToObj(at -> new Backtest.Replay(
                                    log.schedule().names().get(starts.get(at).number),
                                    starts.get(at).starters.seeds().length,
                                    forecasts.get(at),
                                    starts.get(at).joins))
                            .toList(),
                    others.stream().mapToInt(joins -> joins.length).average().orElseThrow(),
                    beyondStarters.getMean() == 0
                            ? 0
                            : beyondStarters.getStandardDeviation() / beyondStarters.getMean());
        }
    }

    private boolean isHeldOut(int[] joins) {
        return History.isHeldOut(log.campaigns()[joins[0]]);
    }

    /** Without a duration, a campaign's own length would give its size away, so it is played for as long as the others ran. */
    private List<Start> starts(List<int[]> heldOut, List<int[]> others) {
        Clock clock = log.clock();
        double duration = Double.isFinite(clock.duration())
                ? clock.duration()
                : others.stream()
                        .mapToDouble(joins -> log.schedule().lengths()[log.campaigns()[joins[0]]])
                        .average()
                        .orElseThrow();
        int count = (int) Math.min(heldOut.size(), Math.max(FEWEST_CAMPAIGNS, USER_VISITS / log.users()));
        int[] joiners = log.joiners();
        int[] coupons = log.usualCoupons();
        FitParameters mean = trained.parameters();
        float[] lifts = mean.lifts(history.offers());
        return IntStream.range(0, count)
                .mapToObj(at -> heldOut.get((int) ((long) at * heldOut.size() / count)))
                .map(joins -> {
                    int number = log.campaigns()[joins[0]];
                    return new Start(
                            number,
                            Deployment.of(Arrays.stream(joins)
                                    .filter(log::isStarter)
                                    .mapToObj(join -> new Move(
                                            joiners[join],
                                            true,
                                            log.hasLimits() ? log.coupons()[join] : Prices.UNLIMITED))
                                    .toList()),
                            coupons[number],
                            Arrays.stream(joins)
                                            .mapToDouble(join -> lifts[log.offer(join)])
                                            .average()
                                            .orElseThrow()
                                    / mean.usualLift(),
                            Math.max(
                                    clock.tick() / 2,
                                    Math.min(
                                            duration,
                                            clock.last() - log.schedule().openings()[number])),
                            joins.length);
                })
                .toList();
    }

    private List<Double> forecasts(SparkGraph graph, Engine engine, List<Start> starts) {
        Prior.Factors organic =
                trained.organic() == null ? null : trained.organic().hazards(features);
        if (organic != null) {
            history.customers().stream().forEach(user -> organic.means()[user] = 0);
        }
        double delay = trained.parameters().delay().mean();
        try (ReplicatedGraph whole = graph.whole(PartitionedGraph.Use.SCORING)) {
            return whole.each(
                    starts.size(),
                    (replica, at) ->
                            joins(engine, replica.graph(), starts.get(at), organic, delay, JOINS / starts.size()));
        }
    }

    private static double joins(
            Engine engine, Subgraph graph, Start start, Prior.@Nullable Factors organic, double delay, double effort) {
        Participation users =
                Participation.PAPER.resized(graph.size(), new Terms(start.duration, delay, start.coupons, Limits.ANY));
        Arrays.fill(users.commonCoupons(), start.coupons);
        Arrays.setAll(users.organic(), user -> organic == null ? 0 : organic.chance(user, start.duration));
        Arrays.stream(start.starters.seeds()).forEach(users::hasJoined);
        Subgraph programme = graph.at(graph.prices().under(users));
        // A programme's benefit leaves out those who come anyway.
        return engine.lifted(programme, start.lift)
                        .mean(start.starters, WORLDS, effort)
                        .outcome()
                        .benefit()
                + Arrays.stream(users.organic()).sum();
    }

    private static Prices countingJoins(int users) {
        Prices prices = Prices.blank(users);
        Arrays.fill(prices.benefit(), 1);
        Arrays.fill(prices.maxCoupons(), Prices.UNLIMITED);
        return prices;
    }
}
