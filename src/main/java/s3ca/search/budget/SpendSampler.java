package s3ca.search.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.search.PartitionedGraph;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.simulation.Commitment;
import s3ca.simulation.Distribution;
import s3ca.simulation.Profile;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/**
 * Measures what one deployment spends, in worlds that are kept for that. Under a risk it takes a first look, and goes on only if the
 * deployment is near the limit.
 */
final class SpendSampler {
    /** Enough worlds for this many overruns at the allowed chance, where worlds are cheap, and at least. */
    private static final int OVERRUNS = 500;

    private static final int LEAST_OVERRUNS = 10;
    /** The same for draws of the chances, each of which has a few worlds. */
    private static final int OVERRUNS_IN_DRAWS = 30;

    private static final int LEAST_OVERRUNS_IN_DRAWS = 3;
    private static final int WORLDS_PER_DRAW = 4;
    /** The users that all draws may touch. A draw sets everyone's chances, and a join takes as long as so many of those. */
    private static final double WORK_OF_DRAWS = 3e7;

    private static final double USERS_PER_JOIN = 8;

    private static final int CLOSER = 3;
    /** However alike the first worlds are, a rare large cascade must have some chance to show. */
    private static final int FEWEST_WORLDS = 64;
    /** A mean spend that is so many standard errors under the budget needs no more dear worlds. */
    private static final double CLEARLY = 3;

    private final Goal goal;
    private final Risk risk;
    private final long randomSeed;
    private final Evaluator evaluator;
    private final Deployment deployment;
    private final Commitment commitment;

    private SpendSampler(Search search, Risk risk, ReplicatedGraph graph, KeyedDeployment byKey) {
        this.risk = risk;
        goal = search.goal();
        randomSeed = search.sampling().randomSeed();
        evaluator = search.evaluator(graph);
        deployment = graph.local(byKey);
        commitment = goal.billing().reserves()
                ? evaluator.commitment(deployment)
                : new Commitment(evaluator.certainCost(deployment), 0);
    }

    static Spend measure(Search search, Risk risk, KeyedDeployment byKey) {
        if (!risk.binds() && !search.goal().billing().isRandom()) {
            Score score = search.measure(byKey, Worlds.Purpose.BUDGET_CHECK, Precision.ROUGH);
            return new Spend(score.cost(), score.cost(), score.benefit(), Double.NaN);
        }
        try (ReplicatedGraph graph =
                search.graph().replicate(Subgraph.Selection.of(byKey), PartitionedGraph.Use.SCORING)) {
            SpendSampler sampler = new SpendSampler(search, risk, graph, byKey);
            return !risk.binds() ? sampler.onAverage() : risk.doubt().isNone() ? sampler.byLuck() : sampler.inDoubt();
        }
    }

    private Spend onAverage() {
        Precision precision = Precision.SPEND.atLeast(FEWEST_WORLDS);
        Predicate<Profile> clearlyFits = seen -> goal.affords(withErrors(seen, CLEARLY));
        Profile profile = sample(precision, clearlyFits);
        // A closer look is better than a cut that only the margin calls for.
        if (goal.affords(withErrors(profile, -Precision.ERRORS_OF_MARGIN))
                && !goal.affords(withErrors(profile, Precision.ERRORS_OF_MARGIN))) {
            profile = sample(precision.times(CLOSER), clearlyFits);
        }
        return new Spend(
                withErrors(profile, 0),
                withErrors(profile, Precision.ERRORS_OF_MARGIN),
                profile.mean().benefit(),
                Double.NaN);
    }

    private Spend byLuck() {
        double chance = risk.chance();
        int least = Math.max(Precision.SPEND.least(), (int) (LEAST_OVERRUNS / chance));
        Profile profile = sample(Precision.ROUGH.atLeast(least), seen -> false);
        if (!isFarWithin(profile.redeemed())) {
            profile = sample(Precision.SPEND.atLeast(least).preferring((int) (OVERRUNS / chance)), seen -> false);
        }
        // Even where means are enumerated, quantiles may have been sampled.
        int samples = profile.redeemed().samples();
        return held(
                profile, profile.redeemed(), chance - (samples == 0 ? 0 : Math.sqrt(chance * (1 - chance) / samples)));
    }

    private Spend inDoubt() {
        double chance = risk.chance();
        Profile profile = sample(Precision.ROUGH, seen -> false);
        ReplicatedGraph graph = evaluator.graph();
        Worlds worlds = Worlds.of(randomSeed, Worlds.Purpose.BUDGET_CHECK, WORLDS_PER_DRAW);
        int least = (int) Math.ceil(LEAST_OVERRUNS_IN_DRAWS / chance);
        List<double[]> draws = new ArrayList<>(risk.doubt().payouts(evaluator, deployment, worlds, 0, least));
        double work = graph.users()
                + WORLDS_PER_DRAW
                        * USERS_PER_JOIN
                        * Arrays.stream(profile.activation()).sum();
        int most = (int) Math.min(OVERRUNS_IN_DRAWS / chance, WORK_OF_DRAWS / work);
        if (most > least && !isFarWithin(pooled(draws))) {
            draws.addAll(risk.doubt().payouts(evaluator, deployment, worlds, least, most));
        }
        Distribution paid = pooled(draws);
        // The worlds of one draw are alike, so the error is that of the draws.
        double limit = paid.quantile(1 - chance);
        double error = Distribution.ofSample(draws.stream()
                        .mapToDouble(draw -> Distribution.ofSample(draw).chanceAbove(limit))
                        .toArray())
                .standardError();
        return held(profile, paid, chance - error);
    }

    /** The budget binds the payout that is passed with this chance, or the mean cost if that is more. */
    private Spend held(Profile profile, Distribution paid, double chance) {
        double mean = withErrors(profile, 0);
        double unlucky = paid.quantile(1 - chance);
        if (risk.usedUp()) {
            // A few worlds show little of the far tail. Twice the usual margin stands in for it.
            unlucky = Math.max(paid.quantile(1), 2 * unlucky - paid.mean());
        }
        return new Spend(
                mean,
                Math.max(mean, commitment.seeds() + unlucky),
                profile.mean().benefit(),
                paid.chanceAbove(goal.budget() * (1 + Goal.ROUNDING) - commitment.seeds()));
    }

    /** Whether the budget would hold if the worst world so far were twice as far from the mean. */
    private boolean isFarWithin(Distribution paid) {
        return goal.affords(commitment.seeds() + 2 * paid.quantile(1) - paid.mean());
    }

    /** The mean cost, moved by so many of its standard errors. */
    private double withErrors(Profile profile, double errors) {
        return commitment.score(goal.billing(), profile.mean()).cost()
                + errors * goal.billing().cost(0, profile.standardError().redeemed());
    }

    private Profile sample(Precision precision, Predicate<Profile> decided) {
        return evaluator
                .measure(deployment, randomSeed, Worlds.Purpose.BUDGET_CHECK, precision, decided)
                .profile();
    }

    private static Distribution pooled(List<double[]> draws) {
        return Distribution.ofSample(
                draws.stream().flatMapToDouble(Arrays::stream).toArray());
    }
}
