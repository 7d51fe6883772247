package s3ca.planner.optimiser;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.FractionalDeployment;
import s3ca.model.Goal;
import s3ca.model.Score;
import s3ca.planner.Search;
import s3ca.planner.exchange.CouponCharge;
import s3ca.planner.exchange.Linearisation;
import s3ca.simulation.GradientByRange;
import s3ca.simulation.Outcome;
import s3ca.simulation.Replica;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.ReservedCosts;
import s3ca.simulation.WholeGradient;
import s3ca.simulation.Worlds;
import s3ca.simulation.propagation.BeliefPropagation;
import s3ca.simulation.propagation.ranges.RangePropagation;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/**
 * Runs searches by belief propagation. They take hundreds of sweeps, and on most graphs a sweep is shorter than a job's overhead, so
 * each search stays inside one task. On a large graph the driver runs a single search, and each sweep is a job.
 */
public record Propagation(Search search, ReplicatedGraph graph) {
    /** One of some searches, which says what share of it is done. */
    @FunctionalInterface
    public interface Work<R> extends Serializable {
        R run(PropagatedModel model, int number, DoubleConsumer done);
    }

    public boolean inOneTask() {
        return graph.ranges() == 1;
    }

    /**
     * Runs so many searches side by side, or on a large graph only the first, and passes its progress on.
     *
     * @param discount from calibration, or empty; only for searches inside one task
     */
    public <R> List<R> run(int searches, float[] discount, Work<R> work, DoubleConsumer progress) {
        if (inOneTask()) {
            Goal goal = search.goal();
            return graph.run(
                    searches,
                    (replica, number, done) -> work.run(new InOneTask(replica, goal, discount), number, done),
                    progress);
        }
        try (RangePropagation gradient = new RangePropagation(graph, graph.ranges())) {
            return List.of(work.run(new OnRanges(gradient), 0, progress));
        }
    }

    /** Runs one search. */
    public <R> R run(Work<R> work, DoubleConsumer progress) {
        return run(1, new float[0], work, progress).get(0);
    }

    private static final class InOneTask implements PropagatedModel {
        private final Replica replica;
        private final Goal goal;
        private final BeliefPropagation propagation;
        private final GradientByRange gradient;
        private final ReservedCosts reserved;

        InOneTask(Replica replica, Goal goal, float[] discount) {
            this.replica = replica;
            this.goal = goal;
            propagation = new BeliefPropagation(replica, discount);
            gradient = new WholeGradient(replica.graph().prices(), replica.couponOptions(), propagation);
            reserved = new ReservedCosts(replica.graph());
        }

        @Override
        public GradientByRange gradient() {
            return gradient;
        }

        @Override
        public Score believed(Deployment deployment) {
            // Messages would keep a cycle alive that has been cut off from the seeds.
            Outcome outcome = propagation.outcome(
                    FractionalDeployment.of(pruned(deployment), replica.graph().size()));
            return reserved.of(deployment, goal.billing().reserves()).score(goal.billing(), outcome);
        }

        @Override
        public List<Score> scores(List<Deployment> deployments) {
            return deployments.stream().map(this::believed).toList();
        }

        @Override
        public <R> R read(Reader<R> reader) {
            return reader.read(replica.graph());
        }
    }

    /** Scores come from a few worlds, which go side by side. Beliefs would need a dozen jobs in turn to settle for each. */
    private final class OnRanges implements PropagatedModel {
        private final Evaluator evaluator = search.evaluator(graph);
        private final GradientByRange gradient;
        private @Nullable Worlds worlds;

        OnRanges(GradientByRange gradient) {
            this.gradient = gradient;
        }

        @Override
        public GradientByRange gradient() {
            return gradient;
        }

        @Override
        public Score believed(Deployment deployment) {
            CouponCharge charge = new CouponCharge(search.goal().billing(), 0);
            gradient.moveTo(gradient.fractional(deployment), charge);
            return new Linearisation(gradient, charge, search.goal()).total();
        }

        @Override
        public List<Score> scores(List<Deployment> deployments) {
            if (worlds == null) {
                worlds = evaluator.worldsFor(
                        deployments.get(0), search.sampling().randomSeed(), Worlds.Purpose.SEARCH, Precision.STEERING);
            }
            return evaluator.scores(deployments, worlds);
        }

        @Override
        public Deployment pruned(Deployment deployment) {
            return graph.pruned(deployment);
        }

        @Override
        public <R> R read(Reader<R> reader) {
            return graph.read((replica, share) -> reader.read(replica.graph()));
        }
    }
}
