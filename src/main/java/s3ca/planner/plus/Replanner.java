package s3ca.planner.plus;

import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Labels;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.planner.Plan;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.planner.flow.Peeling;
import s3ca.planner.flow.Region;

/**
 * Plans from an earlier deployment, making the trades that gain most first and stopping at a limit on the turnover.
 *
 * @param previous by key, without users who have left
 * @param maxChange the largest turnover, or infinity, in which case a plan from nothing may replace the earlier one
 */
public record Replanner(Deployment previous, double maxChange) implements Planner {
    /** A plan from nothing must be this much better to be worth the upheaval. */
    private static final double WORTH_STARTING_OVER = 0.005;

    @Override
    public Plan plan(Search search) {
        Deployment kept = carriedOver(search, previous);
        if (kept.size() == 0) {
            search.progress().notice("nothing of the previous plan can be kept; planning from nothing");
            return new PlusPlanner().plan(search);
        }
        Goal goal = search.goal();
        Plan fresh = Double.isFinite(maxChange) ? null : new PlusPlanner().plan(search);
        double price = PlusPlanner.firstPrice(search, kept);
        if (fresh == null) {
            Scout.explore(search, price);
        }
        Deployment start = withinBudget(search, kept);
        Turnover turnover = new Turnover(search, kept);
        double limit = Math.max(maxChange, turnover.of(start));
        if (limit > maxChange) {
            search.progress()
                    .notice("the previous plan no longer fits the budget; fitting it moves " + Labels.percent(limit)
                            + " of its spend, more than --max-change");
        }
        Refinery refinery =
                new Refinery(search, new Region(search.users()), later -> turnover.of(later) <= limit, price);
        Stages stages = new Stages(search, "Previous plan", start);
        stages.run("Exchange", () -> List.of(refinery.trade(start)));
        stages.run("Exchange in worlds", () -> List.of(refinery.tradeInWorlds(stages.leader(), refinery.isSmall())));
        if (refinery.isSmall()) {
            stages.run("Fine search", () -> List.of(refinery.fineSearch(stages.leader())));
        }
        Plan traded = stages.plan(stages.leader());
        if (fresh == null) {
            return traded;
        }
        List<Score> scores = search.score(search.selectionWorlds(), List.of(traded.chosen(), fresh.chosen()));
        Score handicapped = new Score(
                scores.get(1).benefit() * (1 - WORTH_STARTING_OVER),
                scores.get(1).cost());
        return goal.prefers(handicapped, scores.get(0)) ? traded.then("Starting over", fresh.chosen()) : traded;
    }

    /** What is still allowed of an earlier deployment, in working-set numbers. */
    public static Deployment carriedOver(Search search, Deployment byKey) {
        Deployment admitted = search.explorer().admit(byKey);
        Prices prices = search.prices();
        return search.users()
                .pruned(Deployment.of(admitted.entries().stream()
                        .map(given -> new Move(
                                given.user(),
                                given.seed() && prices.canSeed()[given.user()],
                                Math.min(given.coupons(), prices.couponLimit(given.user()))))
                        .toList()));
    }

    private static Deployment withinBudget(Search search, Deployment kept) {
        Deployment current = kept;
        for (double boost = 1; ; boost *= 2) {
            double cost = search.score(search.selectionWorlds(), List.of(current))
                    .get(0)
                    .cost();
            if (search.goal().affords(cost)) {
                return current;
            }
            current = boost > 1 << 20
                    ? Deployment.EMPTY
                    : new Peeling(search)
                            .shrink(current, boost * (cost - search.goal().budget()), 0);
        }
    }
}
