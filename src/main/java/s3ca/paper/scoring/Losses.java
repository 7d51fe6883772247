package s3ca.paper.scoring;

import java.util.BitSet;
import s3ca.model.Deployment;
import s3ca.model.Prices;
import s3ca.model.storage.Subgraph;
import s3ca.paper.gradient.DominatorTree;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.Worlds;
import s3ca.simulation.cascade.EdgeSampler;

/**
 * What a deployment would lose if one user were given nothing, for many users at once: all that they dominate.
 *
 * <p>A world takes one {@link DominatorTree}, and constant time for each user asked about.
 */
public final class Losses {
    private Losses() {}

    /** Benefit and redeemed cost for each of the users, summed over the worlds {@code from} up to {@code to}. */
    public static OutcomeArray sum(
            Subgraph graph, Deployment deployment, int[] users, Worlds worlds, int from, int to) {
        EdgeSampler sampler = new EdgeSampler(graph);
        DominatorTree tree = new DominatorTree(graph, sampler);
        int[] coupons = deployment.couponsByUser(graph.size());
        int[] seeds = deployment.seeds();
        BitSet seeded = deployment.seedSet();
        Prices prices = graph.prices();
        OutcomeArray sums = OutcomeArray.zeros(users.length);
        for (int world = from; world < to; world++) {
            sampler.enter(worlds, world);
            tree.build(seeds, user -> coupons[user], prices.couponCost());
            for (int i = 0; i < users.length; i++) {
                int node = tree.node(users[i]);
                if (node > 0) {
                    sums.add(i, tree.benefitBelow(node), tree.costBelow(node));
                }
                if (seeded.get(users[i]) && tree.onlyWayIn(node).isPresent()) {
                    sums.add(i, prices.benefit()[users[i]], 0);
                } else if (seeded.get(users[i])) {
                    // A friend would refer them, at the cost of a coupon.
                    sums.add(i, 0, -prices.couponCost()[users[i]]);
                }
            }
        }
        return sums;
    }
}
