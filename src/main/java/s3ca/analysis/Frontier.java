package s3ca.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.planner.PartitionedGraph;
import s3ca.planner.Plan;
import s3ca.planner.Search;
import s3ca.planner.budget.GreedyRemoval;
import s3ca.planner.optimiser.Propagation;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;

/**
 * Benefit against spend: the plan for the whole budget, cut down to nothing or to the promises, with the chosen plan among the points.
 *
 * @param points by rising spend
 */
public record Frontier(List<Frontier.Point> points) {
    private static final int MOST_LAYERS = 20;
    private static final int FEWEST_LAYERS = 4;
    /** Layers times edges. */
    private static final double WORK = 1e7;
    /** Beyond this, belief propagation would take gigabytes and minutes for a chart. */
    private static final int MOST_HOLDERS_PROPAGATED = 1_000_000;

    /** One deployment on the frontier. */
    public record Point(Evaluator.Estimate estimate, int seeds, long coupons, boolean isPlan) {
        Point(DeploymentSize size, Evaluator.Estimate estimate, boolean isPlan) {
            this(estimate, size.seeds(), size.coupons(), isPlan);
        }

        public Score score() {
            return estimate.score();
        }
    }

    static Frontier of(
            Search search,
            Plan plan,
            Evaluator.Estimate measured,
            Worlds worlds,
            Function<KeyedDeployment, DeploymentSize> sizeOf) {
        Goal goal = search.goal();
        KeyedDeployment full =
                measured.score().cost() >= Plan.NEARLY_FULL * goal.budget() ? plan.chosen() : plan.fullest();
        List<Point> points = new ArrayList<>(List.of(new Point(sizeOf.apply(plan.chosen()), measured, true)));
        boolean propagate = full.inWholeGraph().holderCount() <= MOST_HOLDERS_PROPAGATED;
        search.progress().update("Frontier", 0);
        try (ReplicatedGraph graph = search.graph()
                .replicate(
                        Subgraph.Selection.of(full),
                        propagate ? PartitionedGraph.Use.PLANNING : PartitionedGraph.Use.SCORING)) {
            Deployment given = graph.local(full);
            Deployment top = graph.read((replica, share) -> replica.graph().withinLimits(given));
            int count = (int) Math.max(FEWEST_LAYERS, Math.min(MOST_LAYERS, WORK / graph.edges()));
            List<Deployment> reduced = propagate
                    ? new Propagation(search, graph)
                            .run(
                                    (model, number, done) -> GreedyRemoval.layers(model, goal, top, count, done),
                                    done -> search.progress().update("Frontier", done / 2))
                    : GreedyRemoval.layersOfSeeds(search.evaluator(graph), top, count, worlds);
            search.progress().update("Frontier", 0.5);
            List<Deployment> layers = Stream.concat(
                            Stream.of(graph.local(search.graph().promised())), reduced.stream())
                    .distinct()
                    .filter(layer -> !graph.byKey(layer).equals(plan.chosen()))
                    .toList();
            List<Evaluator.Estimate> estimates = search.evaluator(graph).compare(layers, worlds);
            IntStream.range(0, layers.size())
                    .filter(i -> goal.affords(estimates.get(i).score().cost()))
                    .forEach(i ->
                            points.add(new Point(sizeOf.apply(graph.byKey(layers.get(i))), estimates.get(i), false)));
        }
        points.sort(Comparator.comparingDouble(point -> point.score().cost()));
        return new Frontier(List.copyOf(points));
    }

    /** The benefit per cost of the step up to a point; NaN for the first. */
    public double marginalRedemption(int point) {
        Score step = points.get(point)
                .score()
                .minus(points.get(Math.max(0, point - 1)).score());
        return step.benefit() / step.cost();
    }

    /** The point with the most benefit less cost. Beyond it, on the whole, a unit of money brings back less than one. */
    public Point mostProfitable() {
        return Collections.max(
                points, Comparator.comparingDouble(point -> point.score().net(1)));
    }
}
