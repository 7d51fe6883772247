package s3ca.search;

import java.io.Serializable;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.scoring.Engine;

/**
 * An earlier plan to stay near.
 *
 * @param kept what is still allowed of it
 * @param maxChange the largest turnover, or infinity
 * @param provisional whether nobody has been told of what it has not launched, so that there is no other reason to stay near it
 */
public record PreviousPlan(
        KeyedDeployment kept,
        double maxChange,
        boolean provisional,
        Engine engine,
        CouponBilling billing,
        long randomSeed)
        implements Serializable {
    /** From a deployment without the users who have left. */
    public static PreviousPlan of(Search search, KeyedDeployment byKey, double maxChange) {
        try (ReplicatedGraph graph =
                search.graph().replicate(Subgraph.Selection.of(byKey), PartitionedGraph.Use.SCORING)) {
            Deployment earlier = graph.local(byKey);
            Deployment kept = graph.read((replica, share) -> allowed(replica.graph(), earlier));
            return new PreviousPlan(
                    graph.byKey(kept).union(search.graph().promised()),
                    maxChange,
                    false,
                    search.rules().engine(),
                    search.goal().billing(),
                    search.sampling().randomSeed());
        }
    }

    private static Deployment allowed(Subgraph graph, Deployment earlier) {
        int[] coupons = graph.withinLimits(earlier).couponsByUser(graph.size());
        BitSet seeds = earlier.seedSet();
        Deployment allowed =
                Deployment.of(user -> seeds.get(user) && graph.prices().canSeed()[user], coupons);
        return graph.pruned(graph.prices().terms().hasCommonLimit() ? allowed.onlySeeds() : allowed);
    }

    public PreviousPlan asProvisional() {
        return new PreviousPlan(kept, maxChange, true, engine, billing, randomSeed);
    }

    public boolean limitsChange() {
        return Double.isFinite(maxChange);
    }

    /** This plan in the numbers of a copy that holds it. */
    public Local on(ReplicatedGraph graph) {
        Deployment local = graph.local(kept);
        return new Local(this, local, Turnover.weights(engine.evaluator(graph, billing, false), local, randomSeed));
    }

    /** A previous plan, and in one copy's numbers what is kept of it, with its {@link Turnover#weights}. */
    public record Local(PreviousPlan plan, Deployment kept, double[] weights) implements Serializable {
        /** The turnover is only fetched if the plan limits it. */
        public Turnover.@Nullable Limit limit(Supplier<Turnover> turnover) {
            return plan.limitsChange() ? new Turnover.Limit(turnover.get(), plan.maxChange) : null;
        }

        public Turnover turnover(Subgraph graph) {
            return new Turnover(graph, kept, weights);
        }

        /** The share of this plan's spend that moves on the way to another. */
        public double spendMoved(ReplicatedGraph graph, Deployment later) {
            return graph.read((replica, share) -> turnover(replica.graph()).of(replica.graph(), later));
        }
    }
}
