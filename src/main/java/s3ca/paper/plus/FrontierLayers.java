package s3ca.paper.plus;

import java.util.List;
import java.util.stream.Stream;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.storage.Subgraph;
import s3ca.paper.optimiser.PropagatedModel;
import s3ca.paper.scoring.PaperEvaluator;
import s3ca.search.CouponsForAll;
import s3ca.search.PartitionedGraph;
import s3ca.search.Search;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Precision;

/** A deployment cut down step by step. These are the points of the frontier, which the default planner also sets beside its plan. */
public final class FrontierLayers {
    private static final int MOST_LAYERS = 20;
    private static final int FEWEST_LAYERS = 4;
    /** Layers times edges. */
    private static final double WORK = 1e7;
    /** Beyond this, belief propagation would take gigabytes and minutes for a chart. */
    private static final int MOST_HOLDERS_PROPAGATED = 1_000_000;
    /** Where coupons reserve little of the budget, selling seeds frees nearly all the money, and is much quicker beyond this. */
    private static final int MOST_UNRESERVED_HOLDERS_PROPAGATED = 200_000;

    private static final double LITTLE = 0.05;

    private FrontierLayers() {}

    /** By rising cost, from the promises alone to the deployment itself. */
    public static List<KeyedDeployment> of(Search search, KeyedDeployment full) {
        Goal goal = search.goal();

        int holders = full.inWholeGraph().holderCount();
        boolean propagate = holders <= MOST_UNRESERVED_HOLDERS_PROPAGATED
                || (holders <= MOST_HOLDERS_PROPAGATED && CouponsForAll.reserved(search) > LITTLE * goal.budget());
        search.progress().update("Frontier", 0);
        try (ReplicatedGraph graph = search.graph()
                .replicate(
                        Subgraph.Selection.of(full),
                        propagate ? PartitionedGraph.Use.PLANNING : PartitionedGraph.Use.SCORING)) {
            Deployment given = graph.local(full);
            Deployment top = graph.read((replica, share) -> replica.graph().withinLimits(given));
            int count = (int) Math.max(FEWEST_LAYERS, Math.min(MOST_LAYERS, WORK / graph.edges()));
            List<Deployment> layers = propagate
                    ? PropagatedModel.run(
                            graph,
                            goal,
                            (model, number, done) -> GreedyRemoval.layers(model, goal, top, count, done),
                            done -> search.progress().update("Frontier", done / 2))
                    : GreedyRemoval.layersOfSeeds(
                            new PaperEvaluator(graph, goal.billing(), false),
                            top,
                            count,
                            Worlds.of(
                                    search.sampling().randomSeed(), Worlds.Purpose.SEARCH, Precision.STEERING.least()));
            return Stream.concat(
                            Stream.of(search.graph().promised()),
                            layers.stream().map(graph::byKey))
                    .distinct()
                    .toList();
        }
    }
}
