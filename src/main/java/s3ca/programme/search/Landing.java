package s3ca.programme.search;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Score;
import s3ca.search.Search;
import s3ca.simulation.Profile;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/**
 * Finds how many of some steps to take, in simulation. The estimates say which count to try, and are bent to pass through all that have
 * been measured, so a few tries are enough.
 *
 * @param graph the whole one
 */
record Landing(Search search, ReplicatedGraph graph) {
    private static final int TRIES = 6;

    /** Longer chains mostly run in circles, which the estimate would count. */
    private static final int HOPS = 6;

    private static final int HOPS_ON_LARGE_GRAPH = 3;

    /** A try must promise to add this share to the objective. */
    private static final double WORTH_A_TRY = 0.002;

    /** The result is measured again, more closely, by the budget check. */
    private static final double ERRORS_OF_MARGIN = 1.5;

    private static final Precision PRECISION = new Precision(0.003, 2e6, 8, 8, 2048, 25_000);

    /**
     * A deployment as it was simulated.
     *
     * @param margin what its cost may be short by
     * @param active by user, the chance of joining
     */
    record Simulated(Deployment deployment, Score score, double margin, float[] active) {
        boolean fits(Goal goal) {
            return goal.affords(score.cost() + margin);
        }
    }

    /**
     * Where the steps led.
     *
     * @param costOverEstimate of the last try; NaN if none was worth making
     */
    record Landed(Simulated best, int steps, double costOverEstimate) {}

    /** Asks what rows add to a deployment, or what each would be worth alone. */
    PathValues.Question question(Simulated of, boolean added) {
        return new PathValues.Question(
                of.deployment(),
                of.active(),
                added,
                graph.isLarge() ? HOPS_ON_LARGE_GRAPH : HOPS,
                search.goal().billing());
    }

    /** Ranks the invitations that could follow a deployment. */
    Steps rank(Simulated current, InvitationRanking invitations) {
        PathValues.Question question = question(current, true);
        return graph.read((replica, share) -> invitations.rank(replica.graph(), question));
    }

    Simulated measure(Deployment deployment) {
        Evaluator evaluator = search.evaluator(graph);
        Precision precision = search.sampling().worlds() > 0
                ? Precision.fixed(search.sampling().worlds())
                : PRECISION;
        Profile profile = evaluator
                .measure(deployment, search.sampling().randomSeed(), Worlds.Purpose.SEARCH, precision)
                .profile();
        CouponBilling billing = search.goal().billing();
        float[] active = new float[graph.users()];
        IntStream.range(0, active.length).forEach(user -> active[user] = (float) profile.activation()[user]);
        return new Simulated(
                deployment,
                new Score(
                        profile.mean().benefit(),
                        evaluator.certainCost(deployment)
                                + billing.cost(0, profile.mean().redeemed())),
                ERRORS_OF_MARGIN * billing.cost(0, profile.standardError().redeemed()),
                active);
    }

    /** What the promises and the terms do by themselves. */
    Simulated promised() {
        return search.graph()
                .memo(
                        "promises for " + search.goal().costModel() + " " + search.sampling(),
                        () -> measure(search.graph().promised().inWholeGraph()));
    }

    /** Takes what the steps are thought to cost over their estimates, until that is measured. */
    Landed along(Simulated start, Steps steps, Goal goal, double costOverEstimate) {
        NavigableMap<Integer, Score> known = new TreeMap<>(Map.of(0, start.score()));
        Landed result = new Landed(start, 0, Double.NaN);
        int most = steps.size();
        double margin = start.margin();
        for (int attempt = 0; attempt < TRIES; attempt++) {
            double factor = attempt == 0 ? costOverEstimate : result.costOverEstimate();
            IntFunction<Score> estimate = count -> estimate(steps, known, count, factor);
            int count = best(goal, estimate, most, margin);
            if (known.containsKey(count)
                    || (attempt > 0
                            && goal.value(estimate.apply(count))
                                    <= (1 + WORTH_A_TRY)
                                            * goal.value(result.best().score()))) {
                break;
            }
            Simulated tried = measure(steps.after(start.deployment(), count));
            known.put(count, tried.score());
            double over = tried.score().cost() + tried.margin() - goal.budget();
            // Aiming a little short after a miss keeps the tries from creeping up on the budget from above.
            margin =
                    tried.margin() + (tried.fits(goal) ? 0 : Math.min(over / 2, WORTH_A_TRY * attempt * goal.budget()));
            most = tried.fits(goal) ? most : count - 1;
            boolean better = tried.fits(goal)
                    && goal.prefers(tried.score(), result.best().score());
            double ratio = (tried.score().cost() - start.score().cost())
                    / steps.total(count).cost();
            result = new Landed(
                    better ? tried : result.best(),
                    better ? count : result.steps(),
                    ratio > 0 && Double.isFinite(ratio) ? ratio : 1);
        }
        return result;
    }

    private static int best(Goal goal, IntFunction<Score> estimate, int most, double margin) {
        int best = 0;
        Score leading = goal.withThrift(estimate.apply(0));
        for (int count = 1; count <= most; count++) {
            Score score = estimate.apply(count);
            if (goal.affords(score.cost() + margin) && goal.prefers(goal.withThrift(score), leading)) {
                best = count;
                leading = goal.withThrift(score);
            }
        }
        return best;
    }

    private static Score estimate(Steps steps, NavigableMap<Integer, Score> known, int count, double factor) {
        Map.Entry<Integer, Score> below = requireNonNull(known.floorEntry(count));
        Map.Entry<Integer, Score> above = known.higherEntry(count);
        Score since = steps.total(count).minus(steps.total(below.getKey()));
        if (above == null) {
            return below.getValue().plus(since.times(factor));
        }
        Score estimated = steps.total(above.getKey()).minus(steps.total(below.getKey()));
        Score measured = above.getValue().minus(below.getValue());
        return below.getValue()
                .plus(new Score(
                        since.benefit() == 0 ? 0 : measured.benefit() * since.benefit() / estimated.benefit(),
                        since.cost() == 0 ? 0 : measured.cost() * since.cost() / estimated.cost()));
    }
}
