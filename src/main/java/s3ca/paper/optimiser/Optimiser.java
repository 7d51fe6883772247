package s3ca.paper.optimiser;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.paper.exchange.Exchange;
import s3ca.paper.exchange.MovingGradient;
import s3ca.paper.exchange.TradeRanker;
import s3ca.paper.gradient.Calibration;
import s3ca.paper.gradient.CouponOptions;
import s3ca.paper.gradient.SampledGradient;
import s3ca.paper.kernel.SamplingGraph;
import s3ca.search.PartitionedGraph;
import s3ca.search.PreviousPlan;
import s3ca.search.Search;
import s3ca.search.Turnover;
import s3ca.search.phases.PhaseResult;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/** Runs the method on one part of the graph, with either gradient. */
public final class Optimiser implements AutoCloseable {

    /** How many times fewer rounds there are in worlds. */
    private static final double SAMPLED_ROUND_COST = 5;

    private static final int LEAST_ROUNDS = 1;
    private static final int MOST_ROUNDS = 24;
    private static final int MOST_SEEDS_TRIED = 4;
    private static final int WORLDS_SAVED_PER_SEED = 3;
    private static final int FEWEST_SHARED_WORLDS = 4096;

    private static final double FAR_BEYOND = 30;
    private static final int PROBE_WORLDS = 8;
    private static final int LEAST_WORLDS = 64;
    private static final int MOST_WORLDS = 1024;
    /** The share of the running average that a sampled gradient keeps from step to step. */
    private static final double MEMORY = 0.4;

    private final Search search;
    private final SearchParameters parameters;
    private final Goal goal;
    private final ReplicatedGraph graph;
    private final Evaluator evaluator;

    private final PreviousPlan.@Nullable Local near;

    /** Keeps within the limit of a previous plan, if one is given. */
    public Optimiser(
            Search search, SearchParameters parameters, Subgraph.Selection users, @Nullable PreviousPlan previous) {
        this.search = search;
        this.parameters = parameters;
        goal = search.goal();
        graph = search.graph().replicate(users, PartitionedGraph.Use.PLANNING);
        evaluator = search.evaluator(graph);

        near = previous == null || !previous.limitsChange() ? null : previous.on(graph);
    }

    public long edges() {
        return graph.edges();
    }

    public int users() {
        return graph.users();
    }

    /** Fits belief propagation to what worlds say of a deployment. */
    public float[] calibrate(KeyedDeployment byKey) {
        Deployment deployment = graph.local(byKey);
        Evaluator.Measurement measured = evaluator.measure(
                deployment,
                search.sampling().randomSeed(),
                Worlds.Purpose.SEARCH,
                search.sampling().comparisons());
        double[] activation = measured.profile().activation();
        int worlds = measured.worlds().count();
        return graph.read((replica, share) -> Calibration.discounts(replica, deployment, activation, worlds));
    }

    /** On the gradient of belief propagation, once for each schedule; with none, only the exchanges. */
    public PhaseResult propagate(
            String phase, KeyedDeployment start, List<FrankWolfe.Schedule> schedules, float[] discount) {
        search.progress().update(phase, 0);
        PropagatedRun run = new PropagatedRun(
                goal,
                graph.local(start),
                schedules,
                breadth(parameters.exchangeWork() / size()),
                near,
                search.clock().secondsLeft());
        List<PropagatedRun.Finding> results = PropagatedModel.run(
                graph,
                goal,
                graph.isLarge() ? 1 : run.searches(),
                discount,
                run,
                done -> search.progress().update(phase, done));
        List<Deployment> found =
                results.stream().map(result -> result.position().deployment()).toList();
        Worlds worlds = validationWorlds(found.get(0));
        List<Score> measured = evaluator.scores(found, worlds);
        double error = 0;
        BitSet contenders = new BitSet();
        for (int i = 0; i < found.size(); i++) {
            double believed = results.get(i).believed().benefit();
            error = Math.max(error, believed > 0 ? Math.abs(measured.get(i).benefit() / believed - 1) : 0);
            results.get(i).contenders().stream().forEach(user -> contenders.set(graph.keys()[user]));
        }
        DoubleSummaryStatistics values = results.stream()
                .mapToDouble(result -> goal.value(result.believed()))
                .summaryStatistics();
        double disagreement = values.getMax() > values.getMin() ? 1 - values.getMin() / values.getMax() : 0;
        if (goal.billing().isRandom()) {
            found = IntStream.range(0, found.size())
                    .mapToObj(i -> exchange(worlds).land(results.get(i).position(), measured.get(i)))
                    .toList();
        }
        return new PhaseResult(
                found.stream().map(this::finish).toList(), results.get(0).price(), error, disagreement, contenders);
    }

    /** The work of a gradient from the fewest worlds at a deployment, as a share of the usual work; infinite if far beyond. */
    public double samplingEffort(KeyedDeployment typical) {
        if (LEAST_WORLDS * size() > FAR_BEYOND * parameters.samplingWork()) {
            return Double.POSITIVE_INFINITY;
        }
        Deployment deployment = graph.local(typical);
        Worlds few = Worlds.of(search.sampling().randomSeed(), Worlds.Purpose.SEARCH, PROBE_WORLDS);
        return LEAST_WORLDS
                * graph.read((replica, share) -> SampledGradient.stepsPerWorld(replica, deployment, few))
                / parameters.samplingWork();
    }

    /** On a large graph there is time and memory for just one run of belief propagation. */
    public boolean canRestart() {
        return !graph.isLarge();
    }

    /** On the gradient from worlds, starting at this price. */
    public PhaseResult sample(String phase, KeyedDeployment start, FrankWolfe.Schedule schedule, double price) {
        InWorlds run = new InWorlds(phase);
        return run.exchange(run.steps(new FrankWolfe(run.gains, goal, graph.local(start), price), schedule));
    }

    /** As {@link #sample}, from a little of everything. */
    public PhaseResult sampleAfresh(String phase, FrankWolfe.Schedule schedule, double price) {
        InWorlds run = new InWorlds(phase);
        return run.exchange(run.steps(FrankWolfe.fromEverywhere(run.gains, goal, price), schedule));
    }

    public PhaseResult exchangeInWorlds(String phase, KeyedDeployment start) {
        return new InWorlds(phase).exchange(graph.local(start));
    }

    /** A run on the gradient from worlds. The driver takes the steps, from figures by user that the executors sum. */
    private final class InWorlds {
        private final String phase;

        private final SampledGradient gradient;
        private final MovingGradient gains;

        InWorlds(String phase) {
            this.phase = phase;
            Worlds worlds = Worlds.of(search.sampling().randomSeed(), Worlds.Purpose.SEARCH, LEAST_WORLDS);
            CouponOptions options = graph.read((replica, share) -> CouponOptions.of(replica));
            gradient = new SampledGradient(graph, options, worlds.round(phase.hashCode()));
            gains = new MovingGradient(
                    graph.read((replica, share) -> replica.graph().prices()), options, gradient);
        }

        Deployment steps(FrankWolfe method, FrankWolfe.Schedule schedule) {
            return method.run(schedule, along -> {
                search.progress().update(phase, along);
                gradient.adjust(worlds(), MEMORY);
                return !search.outOfTime();
            });
        }

        PhaseResult exchange(Deployment start) {
            gradient.adjust(2 * worlds(), 0);
            PreviousPlan.Local previous = near;
            Turnover.Limit limit = previous == null
                    ? null
                    : previous.limit(() -> graph.read((replica, share) -> previous.turnover(replica.graph())));
            TradeRanker ranker = new TradeRanker(gains, goal, limit);
            Exchange.Breadth breadth = breadth(parameters.exchangeWork() / SAMPLED_ROUND_COST / size());
            Worlds precise = validationWorlds(start);
            Worlds few = shared(precise, breadth);
            Deployment best = Optimiser.this.exchange(few).improve(start, ranker, breadth, search::outOfTime);
            if (few.count() < precise.count()) {
                Score measured = evaluator.scores(List.of(best), precise).get(0);
                best = Optimiser.this.exchange(precise).land(new Exchange.Position(best, ranker.apply(best)), measured);
            }
            return PhaseResult.of(finish(best));
        }

        /** A broad exchange scores hundreds of deployments, and only the last needs its spend known closely. */
        private Worlds shared(Worlds precise, Exchange.Breadth breadth) {
            int fewer = Math.max(FEWEST_SHARED_WORLDS, precise.count() / (1 + WORLDS_SAVED_PER_SEED * breadth.seeds()));
            return goal.billing().isRandom() && search.sampling().worlds() == 0 && fewer < precise.count()
                    ? new Worlds(precise.key(), fewer)
                    : precise;
        }

        private int worlds() {
            if (search.sampling().worlds() > 0) {
                return search.sampling().worlds();
            }
            double steps = gradient.stepsPerWorld() > 0 ? gradient.stepsPerWorld() : size();
            return (int) Math.max(LEAST_WORLDS, Math.min(MOST_WORLDS, parameters.samplingWork() / steps));
        }
    }

    public PhaseResult searchExactly(KeyedDeployment byKey) {
        Deployment start = graph.local(byKey);
        Goal wanted = goal;
        PreviousPlan.Local previous = near;
        long randomSeed = search.sampling().randomSeed();
        return PhaseResult.of(graph.byKey(graph.read((replica, share) -> {
            Turnover.Limit limit = previous == null ? null : previous.limit(() -> previous.turnover(replica.graph()));
            Predicate<Deployment> allowed =
                    later -> limit == null || limit.from().of(replica.graph(), later) <= limit.share();
            return new ExactLocalSearch(SamplingGraph.of(replica).users(), wanted, allowed, start).run(randomSeed);
        })));
    }

    @Override
    public void close() {
        graph.close();
    }

    private KeyedDeployment finish(Deployment deployment) {
        return graph.byKey(graph.pruned(deployment));
    }

    private Worlds validationWorlds(Deployment typical) {
        return evaluator.worldsFor(
                typical,
                search.sampling().randomSeed(),
                Worlds.Purpose.VALIDATION,
                !goal.billing().isRandom() || search.sampling().worlds() > 0
                        ? search.sampling().comparisons()
                        : Precision.SPEND);
    }

    private double size() {
        return (double) graph.edges() + graph.users();
    }

    private Exchange exchange(Worlds worlds) {
        return new Exchange(goal, deployments -> evaluator.scores(deployments, worlds));
    }

    private static Exchange.Breadth breadth(double affordableRounds) {
        int rounds = (int) Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, affordableRounds));
        return new Exchange.Breadth(rounds, (int) Math.min(MOST_SEEDS_TRIED, affordableRounds / MOST_ROUNDS));
    }
}
