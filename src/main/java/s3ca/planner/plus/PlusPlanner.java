package s3ca.planner.plus;

import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Objective;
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
            List.of(new PriceIteration.Schedule(50, 1, 0.002, 0.3), new PriceIteration.Schedule(50, 0.1, 0.002, 0.3));
    private static final List<PriceIteration.Schedule> REHEATED = List.of(
            new PriceIteration.Schedule(30, 0.2, 0.002, 0.2), new PriceIteration.Schedule(30, 0.03, 0.001, 0.2));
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
        if (wholeBudget) {
            searchByPrices(refinery, stages);
        } else {
            // The best plan for all the money shows the frontier, and its inner layers are starts for smaller ones.
            Search allIn = search.withGoal(new Goal(goal.budget(), Objective.BENEFIT, 0, goal.costModel()));
            Stages allInStages = new Stages(allIn, "S3CA", paper.fullest());
            searchByPrices(new Refinery(allIn, region, any -> true, price), allInStages);
            fullest = allInStages.leader();
            stages.run("Price iteration", () -> new Peeling(search).layers(allInStages.leader(), LAYERS));
            if (goal.floor() > 0) {
                searchByPrices(refinery, stages);
            }
        }
        stages.run("Exchange", () -> List.of(refinery.trade(stages.leader())));
        boolean thorough = !search.outOfTime() && (refinery.isSmall() || !refinery.trustsFlow(stages.leader()));
        if (thorough) {
            stages.run("Bundles", () -> List.of(refinery.tradeInWorlds(Deployment.EMPTY, true)));
        }
        stages.run("Exchange in worlds", () -> List.of(refinery.tradeInWorlds(stages.leader(), thorough)));
        if (refinery.isSmall()) {
            stages.run("Fine search", () -> List.of(refinery.fineSearch(stages.leader())));
        }
        return stages.plan(wholeBudget ? stages.leader() : fullest);
    }

    private static void searchByPrices(Refinery refinery, Stages stages) {
        stages.run(
                "Price iteration",
                () -> refinery.priceIterations(Deployment.EMPTY, FROM_NOTHING).stream()
                        .map(refinery::land)
                        .toList());
        stages.run(
                "Reheating",
                () -> refinery.priceIterations(stages.leader(), REHEATED).stream()
                        .map(refinery::land)
                        .toList());
    }

    /** A guess at what money earns at the margin: somewhat under what a known deployment earns on average. */
    static double firstPrice(Search search, Deployment known) {
        double rate = search.score(search.searchWorlds(), List.of(known)).get(0).rate();
        return rate > 0 && Double.isFinite(rate) ? 0.8 * rate : 1;
    }
}
