package s3ca.planner.plus;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.planner.Plan;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.planner.baseline.SeedsOnly;
import s3ca.planner.flow.Peeling;
import s3ca.planner.flow.PriceIteration;
import s3ca.planner.flow.Region;
import s3ca.planner.s3ca.S3caPlanner;

/**
 * S3CA, then better searches from a wider working set; the best finished deployment wins. S3CA's own is among them, so
 * the result is never worse than the paper's in the worlds that choose.
 */
public final class PlusPlanner implements Planner {
    private static final List<PriceIteration.Schedule> FROM_NOTHING =
            List.of(new PriceIteration.Schedule(40, 1, 0.002, 0.3), new PriceIteration.Schedule(40, 0.002, 0.002, 0.3));
    private static final List<PriceIteration.Schedule> REHEATED =
            List.of(new PriceIteration.Schedule(30, 1, 0.002, 0.12), new PriceIteration.Schedule(30, 0.1, 0.001, 0.12));
    /** A redeemed cost needs no hardening, so fewer steps do. */
    private static final List<PriceIteration.Schedule> UNRESERVED =
            List.of(new PriceIteration.Schedule(24, 1, 1, 0.3), new PriceIteration.Schedule(24, 1, 1, 0.2));

    private static final int REPEATS = 3;
    private static final double WORTH_REPEATING = 0.003;
    /** How far off message passing may be before worlds must check its work, and before it is not relied on at all. */
    private static final double DOUBTFUL = 0.03;

    private static final double MISLEADING = 0.3;
    private static final double FULL_SPEND = 0.99;
    private static final int LAYERS = 20;

    @Override
    public Plan plan(Search search) {
        Goal goal = search.goal();
        Plan paper = new S3caPlanner(true).plan(search);
        Stages stages = new Stages(search, "S3CA", paper.chosen());
        if (search.outOfTime()) {
            return stages.plan(paper.fullest());
        }
        // Where a few seeds fill the spending window, coupons bought on the way can leave no room for the last of them.
        stages.challenge("Seeds alone", new SeedsOnly().plan(search).chosen());
        double price = firstPrice(search, paper.fullest());
        int[] candidates = Scout.explore(search, price);
        Region region = new Region(search.users());
        Refinery refinery = new Refinery(search, region, any -> true, price);
        if (goal.objective() == Objective.BENEFIT || goal.floor() >= FULL_SPEND * goal.budget()) {
            polish(search, refinery, stages, explore(search, refinery, stages, candidates));
            return stages.plan(stages.leader());
        }
        // The best plan for all the money shows the frontier, and its inner layers are starts for smaller ones.
        Search allIn = search.withGoal(new Goal(goal.budget(), Objective.BENEFIT, 0, goal.costModel()));
        Stages fullest = new Stages(allIn, "S3CA", paper.fullest());
        double error = explore(allIn, new Refinery(allIn, region, any -> true, price), fullest, candidates);
        stages.run("Part of the full plan", () -> new Peeling(search).layers(fullest.leader(), LAYERS));
        if (goal.floor() > 0) {
            explore(search, refinery, stages, candidates);
        }
        polish(search, refinery, stages, error);
        return stages.plan(fullest.leader());
    }

    /** The searches that make deployments anew. Returns how far off message passing was without correction. */
    private static double explore(Search search, Refinery refinery, Stages stages, int[] candidates) {
        boolean reserved = search.goal().reserved();
        List<Deployment> priced = new ArrayList<>();
        stages.run("Price iteration", () -> {
            priced.addAll(refinery.priceIterations(Deployment.EMPTY, reserved ? FROM_NOTHING : UNRESERVED));
            return priced;
        });
        if (search.outOfTime()) {
            return 0;
        }
        double error = Math.max(refinery.error(priced.get(0)), refinery.calibrate(stages.leader()));
        if (error > MISLEADING && !search.tuning().exact()) {
            stages.run("Ignition", () -> List.of(refinery.tradeInWorlds(new Ignition(search).run(candidates), false)));
        }
        if (refinery.isSmall() || (reserved && error > DOUBTFUL)) {
            stages.run("Bundles", () -> List.of(refinery.tradeInWorlds(Deployment.EMPTY, true)));
        }
        if (reserved || error > DOUBTFUL) {
            repeat(search, stages, "Reheating", reserved ? REPEATS : 1, () -> {
                if (error > DOUBTFUL) {
                    refinery.calibrate(stages.leader());
                }
                return refinery.priceIterations(stages.leader(), reserved ? REHEATED : UNRESERVED);
            });
        }
        return error;
    }

    /** The searches that improve the leader. */
    private static void polish(Search search, Refinery refinery, Stages stages, double error) {
        stages.run("Exchange", () -> List.of(refinery.trade(stages.leader())));
        // With coupons nearly everywhere, as under redeemed cost, true marginal gains are slow to measure and rarely
        // add anything.
        if (refinery.isSmall() || search.goal().reserved() || error > MISLEADING) {
            repeat(
                    search,
                    stages,
                    "Exchange in worlds",
                    error > MISLEADING ? REPEATS : 1,
                    () -> List.of(refinery.tradeInWorlds(
                            stages.leader(),
                            refinery.isSmall() || (search.goal().reserved() && error > DOUBTFUL))));
        }
        if (refinery.isSmall()) {
            stages.run("Fine search", () -> List.of(refinery.fineSearch(stages.leader())));
        }
    }

    /** Runs a phase again while it pays. */
    private static void repeat(Search search, Stages stages, String name, int most, Supplier<List<Deployment>> phase) {
        for (int round = 0; round < most && !search.outOfTime(); round++) {
            Deployment before = stages.leader();
            stages.run(name, phase);
            List<Score> scores = search.selectionScores(List.of(before, stages.leader()));
            if (scores.get(1).rate() <= scores.get(0).rate() * (1 + WORTH_REPEATING)) {
                return;
            }
        }
    }

    /** A guess at what money earns at the margin: somewhat under what a known deployment earns on average. */
    static double firstPrice(Search search, Deployment known) {
        double rate = search.score(search.searchWorlds(), List.of(known)).get(0).rate();
        return rate > 0 && Double.isFinite(rate) ? 0.8 * rate : 1;
    }
}
