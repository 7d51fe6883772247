package s3ca.planner;

import s3ca.model.KeyedDeployment;

/**
 * Lets a planner that knows nothing of promises spend what they leave of the budget.
 *
 * @param unpromised the same graph, in which users with a promise can be given nothing
 */
public record PromiseKeepingPlanner(Planner planner, PartitionedGraph unpromised) implements Planner {
    @Override
    public Plan plan(Search search) {
        KeyedDeployment promised = search.graph().promised();
        double left = search.goal().budget() - search.promisedScore().cost();
        if (left <= 0 || left < unpromised.totals().cheapestSeed()) {
            return Plan.of(promised);
        }
        return planner.plan(new Search(
                        search.goal().withBudget(left),
                        unpromised,
                        search.sampling(),
                        search.clock(),
                        search.progress()))
                .map(found -> found.union(promised));
    }
}
