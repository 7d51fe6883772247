package s3ca.planner.budget;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.planner.PartitionedGraph;
import s3ca.planner.Search;
import s3ca.planner.optimiser.Propagation;
import s3ca.planner.terms.RankedRows;
import s3ca.planner.turnover.PreviousPlan;
import s3ca.simulation.Profile;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/**
 * Measures a deployment's spend in worlds kept for that, and cuts it down until it fits the budget with a margin for their
 * error. Each cut aims further than the last; after a fixed number, only the seeds are kept. No cut breaks a promise, even if the promises
 * alone do not fit.
 *
 * @param previous a plan that cuts should stay near to; they only pass its limit if the budget leaves no other way
 */
public record BudgetFit(Search search, Risk risk, @Nullable PreviousPlan previous) {
    private static final int CUTS = 12;
    /** Enough worlds for this many overruns at the allowed chance, where worlds are cheap. */
    private static final int OVERRUNS = 500;

    private static final int LEAST_OVERRUNS = 10;
    private static final int CLOSER = 3;
    /** However alike the first worlds are, a rare large cascade must have some chance to show. */
    private static final int FEWEST_WORLDS = 64;
    /** A mean spend that is so many standard errors under the budget needs no more dear worlds. */
    private static final double CLEARLY = 3;

    /** The deployment, cut down if it does not fit. */
    public KeyedDeployment fit(KeyedDeployment byKey) {
        return cut(measure(byKey)).deployment();
    }

    public boolean fitsPromises() {
        return search.goal().billing().isRandom()
                ? fits(search.graph().promised())
                : search.goal().affords(search.promisedScore().cost());
    }

    public boolean fits(KeyedDeployment byKey) {
        return search.goal().affords(spend(byKey).binding());
    }

    Measured cut(Measured start) {
        Goal goal = search.goal();
        Measured current = start;
        KeyedDeployment promised = search.graph().promised();
        for (int cut = 0;
                !goal.affords(current.spend().binding())
                        && !current.deployment().equals(promised);
                cut++) {
            Spend spend = current.spend();
            double saving = (spend.binding() - goal.budget()) * meanOverBinding(spend) * Math.pow(1.5, cut);
            List<KeyedDeployment> smaller = cut < CUTS
                    ? cuts(current.deployment(), saving, previous)
                    : List.of(withoutCoupons(current.deployment(), promised));
            if (smaller.isEmpty() && previous != null && previous.limitsChange()) {
                Measured kept = measure(previous.kept());
                if (goal.affords(kept.spend().binding())) {
                    return kept;
                }
                smaller = cuts(current.deployment(), saving, null);
            }
            if (!smaller.isEmpty()) {
                current = best(smaller.stream().map(this::measure));
            }
        }
        return current;
    }

    Measured best(Stream<Measured> field) {
        Goal goal = search.goal();
        List<Measured> all = field.toList();
        return all.get(goal.best(all.stream()
                .map(one -> goal.cutToFit(
                        new Score(one.spend().benefit(), one.spend().binding())))
                .toList()));
    }

    /** How much the mean spend falls for each unit that the binding one does. What was promised cannot fall. */
    double meanOverBinding(Spend spend) {
        double promised = search.promisedScore().cost();
        return spend.mean() > promised ? (spend.mean() - promised) / (spend.binding() - promised) : 1;
    }

    /** The seeds with no more coupons than they were promised; if it has no more, just the promises. */
    private static KeyedDeployment withoutCoupons(KeyedDeployment byKey, KeyedDeployment promised) {
        KeyedDeployment seeds = KeyedDeployment.of(byKey.inWholeGraph().entries().stream()
                        .map(entry -> entry.withCoupons(0))
                        .toList())
                .union(promised);
        return seeds.equals(byKey) ? promised : seeds;
    }

    private List<KeyedDeployment> cuts(KeyedDeployment byKey, double saving, @Nullable PreviousPlan near) {
        if (!search.terms().isPaper()) {
            try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.SCORING)) {
                return List.of(RankedRows.of(search, graph, byKey).saving(saving));
            }
        }
        Subgraph.Selection users = Subgraph.Selection.of(byKey).and(near == null ? KeyedDeployment.EMPTY : near.kept());
        try (ReplicatedGraph graph = search.graph().replicate(users, PartitionedGraph.Use.PLANNING)) {
            Deployment deployment = graph.local(byKey);
            PreviousPlan.Local earlier = near == null || !near.limitsChange() ? null : near.on(graph);
            Goal goal = search.goal();
            List<Deployment> cuts = new Propagation(search, graph)
                    .run(
                            (model, number, done) -> GreedyRemoval.cuts(model, goal, deployment, saving, earlier),
                            done -> {});
            return cuts.stream().map(graph::byKey).toList();
        }
    }

    /** A deployment and its spend. */
    record Measured(KeyedDeployment deployment, Spend spend) {}

    /** The mean spend, the figure that the budget binds, and the benefit that they buy. */
    public record Spend(double mean, double binding, double benefit) {
        static Spend of(CouponBilling billing, double certain, Profile profile) {
            double mean = certain + billing.cost(0, profile.mean().redeemed());
            return new Spend(
                    mean,
                    mean
                            + Precision.ERRORS_OF_MARGIN
                                    * billing.cost(0, profile.standardError().redeemed()),
                    profile.mean().benefit());
        }
    }

    Measured measure(KeyedDeployment byKey) {
        return new Measured(byKey, spend(byKey));
    }

    /** It is kept, so that a plan which was aimed by it is not measured again. */
    public Spend spend(KeyedDeployment byKey) {
        return search.graph()
                .memo(
                        "spend of " + byKey.inWholeGraph().fingerprint(0) + " for " + search.goal() + " " + risk + " "
                                + search.sampling(),
                        () -> sampleSpend(byKey));
    }

    private Spend sampleSpend(KeyedDeployment byKey) {
        if (!search.goal().billing().isRandom()) {
            Score score = search.measure(byKey, Worlds.Purpose.BUDGET_CHECK, Precision.ROUGH);
            return new Spend(score.cost(), score.cost(), score.benefit());
        }
        try (ReplicatedGraph graph =
                search.graph().replicate(Subgraph.Selection.of(byKey), PartitionedGraph.Use.SCORING)) {
            Deployment deployment = graph.local(byKey);
            Evaluator evaluator = search.evaluator(graph);

            Precision precision = !risk.binds()
                    ? Precision.SPEND.atLeast(FEWEST_WORLDS)
                    : Precision.SPEND
                            .atLeast(Math.max(Precision.SPEND.least(), (int) (LEAST_OVERRUNS / risk.chance())))
                            .preferring((int) (OVERRUNS / risk.chance()));
            CouponBilling billing = search.goal().billing();
            double certain = evaluator.certainCost(deployment);
            Predicate<Profile> clearlyFits = seen -> !risk.binds()
                    && search.goal()
                            .affords(certain
                                    + billing.cost(
                                            0,
                                            seen.mean().redeemed()
                                                    + CLEARLY
                                                            * seen.standardError()
                                                                    .redeemed()));
            Function<Precision, Profile> sample = wanted -> evaluator
                    .measure(
                            deployment,
                            search.sampling().randomSeed(),
                            Worlds.Purpose.BUDGET_CHECK,
                            wanted,
                            clearlyFits)
                    .profile();
            Profile profile = sample.apply(precision);
            if (!risk.binds()) {
                Spend first = Spend.of(billing, certain, profile);
                // A closer look is better than a cut that only the margin calls for.
                boolean close = search.goal().affords(2 * first.mean() - first.binding())
                        && !search.goal().affords(first.binding());
                return close ? Spend.of(billing, certain, sample.apply(precision.times(CLOSER))) : first;
            }
            // Even where means are enumerated, quantiles may have been sampled.
            int samples = profile.redeemed().samples();
            double margin = samples == 0 ? 0 : Math.sqrt(risk.chance() * (1 - risk.chance()) / samples);
            double mean = profile.mean().redeemed();
            double unlucky = profile.redeemed().quantile(1 - risk.chance() + margin);
            double mistaken =
                    risk.ofHigherChances(graph, deployment, search.sampling().randomSeed());
            // Luck and wrong chances are independent, so their margins add in squares.
            double binding = mistaken == 0 ? unlucky : mean + Math.hypot(Math.max(0, unlucky - mean), mistaken);
            return new Spend(
                    certain + billing.cost(0, mean),
                    certain + billing.cost(0, binding),
                    profile.mean().benefit());
        }
    }
}
