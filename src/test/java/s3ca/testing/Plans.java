package s3ca.testing;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.paper.baseline.BreadthFirst;
import s3ca.paper.baseline.CouponRule;
import s3ca.paper.baseline.Hubs;
import s3ca.paper.baseline.SeedRule;
import s3ca.paper.baseline.SeedsOnly;
import s3ca.paper.baseline.ShortestPaths;
import s3ca.paper.baseline.TwoStage;
import s3ca.paper.bound.BranchAndBound;
import s3ca.paper.exact.ExactSimulator;
import s3ca.paper.kernel.SampledSimulator;
import s3ca.paper.kernel.SamplingGraph;
import s3ca.paper.kernel.Simulator;
import s3ca.paper.kernel.WorkingSet;
import s3ca.paper.plus.PlusPlanner;
import s3ca.paper.s3ca.S3caPlanner;
import s3ca.paper.workingset.WorkingSetLoader;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.PhaseJournal;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Search;
import s3ca.simulation.StepLimit;
import s3ca.simulation.Worlds;

/** Runs planners in memory, and gives their deployments by key. */
public final class Plans {
    private Plans() {}

    public static Goal rate(double budget, double minSpend) {
        return new Goal(budget, Objective.RATE, minSpend, CostModel.RESERVED);
    }

    public static final Planner PLUS = new PlusPlanner(PhaseJournal.NONE);
    public static final Planner S3CA =
            search -> new S3caPlanner(S3caPlanner.Parameters.DEFAULT, loader(search)).plan(search);
    public static final Planner ID =
            search -> new S3caPlanner(S3caPlanner.Parameters.FIRST_PHASE, loader(search)).plan(search);
    /** With no good start, so that the search itself is tested. */
    public static final Planner OPTIMAL =
            search -> new BranchAndBound(unused -> Plan.of(KeyedDeployment.EMPTY), loader(search)).plan(search);

    public static Planner twoStage(SeedRule seeds, int seedCount, CouponRule coupons) {
        return search -> new TwoStage(new TwoStage.Parameters(seeds, seedCount, coupons), loader(search)).plan(search);
    }

    /** Every algorithm but the default and the exact one. */
    public static Map<String, Planner> rivals() {
        CouponRule limited = new BreadthFirst(new Settings().get(Options.COUPON_LIMIT));
        return new TreeMap<>(Map.ofEntries(
                Map.entry("s3ca", S3CA),
                Map.entry("id", ID),
                Map.entry("seeds-only", new SeedsOnly()),
                Map.entry("hubs", new Hubs()),
                Map.entry("im-u", twoStage(SeedRule.INFLUENCE, 0, BreadthFirst.UNLIMITED)),
                Map.entry("im-l", twoStage(SeedRule.INFLUENCE, 0, limited)),
                Map.entry("im-s", twoStage(SeedRule.INFLUENCE, 0, new ShortestPaths())),
                Map.entry("pm-u", twoStage(SeedRule.PROFIT, 0, BreadthFirst.UNLIMITED)),
                Map.entry("pm-l", twoStage(SeedRule.PROFIT, 0, limited))));
    }

    public static WorkingSetScorer scorer(Search search) {
        return new WorkingSetScorer(search, loader(search));
    }

    private static WorkingSetLoader loader(Search search) {
        return new WorkingSetLoader(search.graph(), LocalGraph.SAMPLER, 2_000_000, Long.MAX_VALUE);
    }

    public static Deployment exact(Instance instance, Planner planner, Goal goal) {
        return run(new LocalGraph(instance).search(goal, true), planner);
    }

    public static Deployment run(Search search, Planner planner) {
        return planner.plan(search).chosen().inWholeGraph();
    }

    /** Scores a deployment in the whole graph's numbers. */
    public static Score score(Search search, Deployment deployment, Worlds worlds) {
        return search.score(List.of(new KeyedDeployment(deployment)), worlds).get(0);
    }

    /** A simulator over the whole instance, in which numbers equal keys. */
    public static Simulator sampled(Instance instance, long seed, int worlds) {
        SamplingGraph samplingGraph = new SamplingGraph(instance.whole());
        return new SampledSimulator(
                () -> samplingGraph, LocalGraph.SAMPLER, Worlds.of(seed, Worlds.Purpose.REPORTING, worlds));
    }

    public static Simulator enumerated(Instance instance) {
        WorkingSet users = instance.whole();
        return new ExactSimulator(() -> users, new StepLimit(Long.MAX_VALUE), sampled(instance, 1, 64));
    }
}
