package s3ca.paper;

import s3ca.model.KeyedDeployment;
import s3ca.model.Prices;
import s3ca.search.PartitionedGraph;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Search;

/**
 * Lets a planner that knows nothing of promises spend what they leave of the budget.
 */
public record PromiseKeepingPlanner(Planner planner) implements Planner {
    /** The graph that such a planner sees, in which users with a promise can be given nothing. */
    public static PartitionedGraph unpromised(PartitionedGraph graph) {
        return graph.promised().isEmpty() ? graph : graph.variant("without promises", Prices::withoutPromises);
    }

    @Override
    public Plan plan(Search search) {
        PartitionedGraph unpromised = unpromised(search.graph());
        KeyedDeployment promised = search.graph().promised();
        if (promised.isEmpty()) {
            return planner.plan(search);
        }
        double left = search.goal().budget() - search.promisedScore().cost();
        if (left <= 0 || left < unpromised.totals().cheapestSeed()) {
            return Plan.of(promised);
        }
        return planner.plan(search.withGoal(search.goal().withBudget(left)).on(unpromised))
                .map(found -> found.union(promised));
    }
}
