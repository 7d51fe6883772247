package s3ca.planner.plus;

import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.planner.Plan;
import s3ca.planner.Planner;
import s3ca.planner.Search;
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

    private static final int REHEATS = 3;
    private static final double WORTH_REHEATING = 0.003;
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
        double price = firstPrice(search, paper.fullest());
        Scout.explore(search, price);
        Region region = new Region(search.users());
        Refinery refinery = new Refinery(search, region, any -> true, price);
        boolean wholeBudget = goal.objective() == Objective.BENEFIT || goal.floor() >= FULL_SPEND * goal.budget();
        Deployment fullest = paper.fullest();
        boolean trusted;
        if (wholeBudget) {
            trusted = searchByPrices(search, refinery, stages);
        } else {
            // The best plan for all the money shows the frontier, and its inner layers are starts for smaller ones.
            Search allIn = search.withGoal(new Goal(goal.budget(), Objective.BENEFIT, 0, goal.costModel()));
            Stages allInStages = new Stages(allIn, "S3CA", paper.fullest());
            trusted = searchByPrices(allIn, new Refinery(allIn, region, any -> true, price), allInStages);
            fullest = allInStages.leader();
            stages.run("Price iteration", () -> new Peeling(search).layers(allInStages.leader(), LAYERS));
            if (goal.floor() > 0) {
                searchByPrices(search, refinery, stages);
            }
        }
        stages.run("Exchange", () -> List.of(refinery.trade(stages.leader())));
        // With coupons nearly everywhere, as under redeemed cost, true marginal gains are slow to measure and add
        // nothing.
        boolean thorough = refinery.isSmall() || (goal.reserved() && !trusted);
        if (refinery.isSmall() && !(wholeBudget && goal.reserved())) {
            stages.run("Bundles", () -> List.of(refinery.tradeInWorlds(Deployment.EMPTY, true)));
        }
        if (thorough || goal.reserved()) {
            stages.run("Exchange in worlds", () -> List.of(refinery.tradeInWorlds(stages.leader(), thorough)));
        }
        if (refinery.isSmall()) {
            stages.run("Fine search", () -> List.of(refinery.fineSearch(stages.leader())));
        }
        return stages.plan(wholeBudget ? stages.leader() : fullest);
    }

    /** Returns whether message passing could be trusted without correction. */
    private static boolean searchByPrices(Search search, Refinery refinery, Stages stages) {
        boolean reserved = search.goal().reserved();
        stages.run(
                "Price iteration",
                () -> refinery.priceIterations(Deployment.EMPTY, reserved ? FROM_NOTHING : UNRESERVED));
        boolean trusted = search.outOfTime() || refinery.calibrate(stages.leader());
        if (!reserved) {
            if (!trusted) {
                stages.run("Reheating", () -> refinery.priceIterations(stages.leader(), UNRESERVED));
            }
            return trusted;
        }
        if (!trusted || refinery.isSmall()) {
            stages.run("Bundles", () -> List.of(refinery.tradeInWorlds(Deployment.EMPTY, true)));
        }
        for (int round = 0; round < REHEATS && !search.outOfTime(); round++) {
            Deployment before = stages.leader();
            if (!trusted) {
                refinery.calibrate(before);
            }
            stages.run("Reheating", () -> refinery.priceIterations(before, REHEATED));
            List<Score> scores = search.selectionScores(List.of(before, stages.leader()));
            if (scores.get(1).rate() <= scores.get(0).rate() * (1 + WORTH_REHEATING)) {
                break;
            }
        }
        return trusted;
    }

    /** A guess at what money earns at the margin: somewhat under what a known deployment earns on average. */
    static double firstPrice(Search search, Deployment known) {
        double rate = search.score(search.searchWorlds(), List.of(known)).get(0).rate();
        return rate > 0 && Double.isFinite(rate) ? 0.8 * rate : 1;
    }
}
