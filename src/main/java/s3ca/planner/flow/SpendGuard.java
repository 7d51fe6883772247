package s3ca.planner.flow;

import s3ca.model.Deployment;
import s3ca.planner.Plan;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.sampling.Profile;
import s3ca.sampling.Worlds;

/**
 * Holds any planner to the budget when spend is random. A search measures redeemed cost in the worlds it chose its moves
 * in, so the result is measured again in others, and cut down until it fits with a margin for their error.
 *
 * @param risk the allowed chance of overrunning the budget, or 0 to bind the mean
 */
public record SpendGuard(Planner planner, double risk) implements Planner {
    private static final int CUTS = 12;
    private static final int LEAST_WORLDS = 4096;
    /** Enough worlds for this many overruns at the allowed chance. */
    private static final int OVERRUNS = 500;

    private static final double ERRORS_OF_MARGIN = 2;

    @Override
    public Plan plan(Search search) {
        Plan plan = planner.plan(search);
        if (search.goal().reserved()) {
            return plan;
        }
        double budget = search.goal().budget();
        Spend spend = measure(search, plan.chosen());
        if (risk > 0 && spend.binding() > budget && !search.outOfTime()) {
            // Planning again for less finds better uses of the money than cutting does.
            double lower = budget * spend.mean() / spend.binding();
            if (lower >= search.graph().market().cheapestSeed()) {
                plan = planner.plan(search.withGoal(search.goal().withBudget(lower)));
                spend = measure(search, plan.chosen());
            }
        }
        Deployment current = plan.chosen();
        for (int cut = 0; !search.goal().affords(spend.binding()); cut++) {
            double saving = (spend.binding() - budget) * spend.mean() / spend.binding() * Math.pow(1.5, cut);
            current = cut < CUTS
                    ? new Peeling(search).shrink(current, saving, 0)
                    : Deployment.of(current.entries().stream()
                            .map(entry -> entry.withCoupons(0))
                            .toList());
            spend = measure(search, current);
        }
        return plan.then("Fitting the budget", current);
    }

    private record Spend(double mean, double binding) {}

    private Spend measure(Search search, Deployment deployment) {
        int worlds = (int) Math.max(Math.max(LEAST_WORLDS, search.tuning().worlds()), risk > 0 ? OVERRUNS / risk : 0);
        Profile profile = search.simulator(Worlds.Purpose.VALIDATION, worlds).profile(deployment);
        double seeds = search.costs().seeds(deployment);
        double mean = seeds + profile.mean().redeemed();
        if (risk == 0) {
            return new Spend(
                    mean, mean + ERRORS_OF_MARGIN * profile.standardError().redeemed());
        }
        double margin = search.tuning().exact() ? 0 : Math.sqrt(risk * (1 - risk) / Math.min(worlds, Worlds.LIMIT));
        return new Spend(mean, seeds + profile.redeemed().quantile(1 - risk + margin));
    }
}
