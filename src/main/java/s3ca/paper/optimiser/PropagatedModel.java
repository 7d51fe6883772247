package s3ca.paper.optimiser;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.paper.exchange.Exchange;
import s3ca.paper.exchange.MovingGradient;
import s3ca.paper.gradient.BeliefPropagation;
import s3ca.paper.gradient.CouponOptions;
import s3ca.paper.gradient.FractionalDeployment;
import s3ca.search.PreviousPlan;
import s3ca.search.Turnover;
import s3ca.simulation.Outcome;
import s3ca.simulation.Replica;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.ReservedCosts;

/** What a search by belief propagation works with. It takes hundreds of short sweeps, so it stays inside one task. */
public final class PropagatedModel implements Exchange.Scorer {
    /** One of some searches, which says what share of it is done. */
    @FunctionalInterface
    public interface Work<R> extends Serializable {
        R run(PropagatedModel model, int number, DoubleConsumer done);
    }

    private final Subgraph graph;
    private final Goal goal;
    private final BeliefPropagation propagation;
    private final MovingGradient gradient;
    private final ReservedCosts reserved;

    private PropagatedModel(Replica replica, Goal goal, float[] discount) {
        graph = replica.graph();
        this.goal = goal;
        propagation = new BeliefPropagation(replica, discount);
        gradient = new MovingGradient(graph.prices(), CouponOptions.of(replica), propagation);
        reserved = new ReservedCosts(graph);
    }

    /**
     * Runs so many searches side by side on the executors, and passes the first one's progress on.
     *
     * @param discount from calibration, or empty
     */
    static <R> List<R> run(
            ReplicatedGraph graph, Goal goal, int searches, float[] discount, Work<R> work, DoubleConsumer progress) {
        return graph.run(
                searches,
                (replica, number, done) -> work.run(new PropagatedModel(replica, goal, discount), number, done),
                progress);
    }

    /** Runs one search. */
    public static <R> R run(ReplicatedGraph graph, Goal goal, Work<R> work, DoubleConsumer progress) {
        return run(graph, goal, 1, new float[0], work, progress).get(0);
    }

    public Subgraph graph() {
        return graph;
    }

    public MovingGradient gradient() {
        return gradient;
    }

    public Score score(Deployment deployment) {
        // Messages would keep a cycle alive that has been cut off from the seeds.
        Outcome outcome = propagation.outcome(FractionalDeployment.of(graph.pruned(deployment), graph.size()));
        return reserved.of(deployment, goal.billing().reserves()).score(goal.billing(), outcome);
    }

    @Override
    public List<Score> scores(List<Deployment> deployments) {
        return deployments.stream().map(this::score).toList();
    }

    public Turnover.@Nullable Limit limit(PreviousPlan.@Nullable Local previous) {
        return previous == null ? null : previous.limit(() -> previous.turnover(graph));
    }
}
