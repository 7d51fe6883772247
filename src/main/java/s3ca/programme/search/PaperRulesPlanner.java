package s3ca.programme.search;

import java.util.function.IntToDoubleFunction;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.Limits;
import s3ca.model.storage.Subgraph;
import s3ca.search.PartitionedGraph;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Search;
import s3ca.simulation.ReplicatedGraph;

/**
 * Lets a planner that knows nothing of terms plan by the paper's rules. Each limit then becomes the allowed one that is nearest in the
 * referrals that it lets through.
 */
public record PaperRulesPlanner(Planner planner) implements Planner {
    @Override
    public Plan plan(Search search) {
        Plan found = planner.plan(search.rules().byThePaper(search));
        if (search.terms().limits().isAny()) {
            return found;
        }
        try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.SCORING)) {
            return found.map(
                    any -> graph.byKey(graph.read((replica, share) -> rounded(replica.graph(), any.inWholeGraph()))));
        }
    }

    private static Deployment rounded(Subgraph graph, Deployment deployment) {
        CouponArithmetic arithmetic = new CouponArithmetic(CouponArithmetic.EXACT);
        Limits limits = graph.prices().terms().limits();
        return graph.pruned(deployment.with(deployment.entries().stream()
                .filter(row -> graph.allowedUpTo(row.user(), row.coupons()) != row.coupons())
                .map(row -> {
                    IntToDoubleFunction referrals =
                            limit -> arithmetic.expected(graph.friendsOf(row.user()), limit, friend -> 1);
                    int lower = graph.allowedUpTo(row.user(), row.coupons());
                    int higher = graph.allowedUpTo(row.user(), limits.atLeast(row.coupons()));
                    boolean up = 2 * referrals.applyAsDouble(row.coupons())
                            >= referrals.applyAsDouble(lower) + referrals.applyAsDouble(higher);
                    return row.withCoupons(up ? higher : lower);
                })
                .toList()));
    }
}
