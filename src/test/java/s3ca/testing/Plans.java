package s3ca.testing;

import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Objective;
import s3ca.model.WorkingSet;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.sampling.Arena;
import s3ca.sampling.Effort;
import s3ca.sampling.ExactSimulator;
import s3ca.sampling.SampledSimulator;
import s3ca.sampling.Simulator;
import s3ca.sampling.Worlds;

/** Runs planners in memory, and gives their deployments by key. */
public final class Plans {
    private Plans() {}

    public static Goal rate(double budget, double minSpend) {
        return new Goal(budget, Objective.RATE, minSpend, CostModel.RESERVED);
    }

    public static Deployment exact(Instance instance, Planner planner, Goal goal) {
        return run(new LocalGraph(instance).search(goal, true), planner);
    }

    public static Deployment run(Search search, Planner planner) {
        Deployment chosen = planner.plan(search).chosen();
        return byKey(search, chosen);
    }

    public static Deployment byKey(Search search, Deployment deployment) {
        return Deployment.of(deployment.entries().stream()
                .map(move -> new Move(search.users().key(move.user()), move.seed(), move.coupons()))
                .toList());
    }

    /** A simulator over the whole instance, in which numbers equal keys. */
    public static Simulator sampled(Instance instance, long seed, int worlds) {
        Arena arena = new Arena(instance.whole());
        return new SampledSimulator(() -> arena, LocalGraph.SAMPLER, Worlds.of(seed, Worlds.Purpose.REPORTING, worlds));
    }

    public static Simulator enumerated(Instance instance) {
        WorkingSet users = instance.whole();
        return new ExactSimulator(() -> users, new Effort(Long.MAX_VALUE), sampled(instance, 1, 64));
    }
}
