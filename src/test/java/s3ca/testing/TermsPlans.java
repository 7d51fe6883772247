package s3ca.testing;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.search.PhaseJournal;
import s3ca.search.Plan;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.search.budget.BudgetCheck;
import s3ca.simulation.Profile;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;

/** Plans under terms in memory, and scores the result in worlds that no search saw. */
public final class TermsPlans {
    private static final Worlds FRESH = new Worlds(4242, 8192);

    private TermsPlans() {}

    /** A score with the standard errors of its two parts. */
    public record Scored(Score score, Score error, Profile profile) {}

    public static Plan plan(Instance instance, Goal goal, Risk risk) {
        Search search = new LocalGraph(instance).search(goal, false);
        return new BudgetCheck(search.rules().defaultPlanner(PhaseJournal.NONE, null), risk, null).plan(search);
    }

    public static Deployment plan(Instance instance, Goal goal) {
        return plan(instance, goal, Risk.NONE).chosen().inWholeGraph();
    }

    public static Scored score(Instance instance, Goal goal, Deployment deployment) {
        return score(instance, goal, deployment, FRESH);
    }

    private static Scored score(Instance instance, Goal goal, Deployment deployment, Worlds worlds) {
        Evaluator evaluator = LocalReplica.of(instance).evaluator(goal.billing());
        Profile profile = evaluator.profile(deployment, worlds);
        return new Scored(
                evaluator.commitment(deployment).score(goal.billing(), profile.mean()),
                new Score(
                        profile.standardError().benefit(),
                        goal.billing().cost(0, profile.standardError().redeemed())),
                profile);
    }

    /**
     * The rule of thumb, written plainly and sharing nothing with the planner's: users by what they and their friends add over what they
     * cost, each with their largest limit, as many as fit in simulation.
     */
    public static Deployment oneHop(Instance instance, Goal goal) {
        Prices prices = instance.prices();
        List<Move> ranked = IntStream.range(0, prices.size())
                .filter(user -> prices.maySeed(user, goal))
                .mapToObj(user -> new Move(user, true, prices.couponLimit(user)))
                .sorted(Comparator.comparingDouble(
                        seed -> -oneHop(instance, seed).rate()))
                .toList();
        int low = 0;
        for (int high = ranked.size() + 1; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            Scored tried = score(instance, goal, Deployment.of(ranked.subList(0, middle)), new Worlds(7, 1024));
            if (goal.affords(tried.score().cost() + 2 * tried.error().cost())) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Deployment.of(ranked.subList(0, low));
    }

    private static Score oneHop(Instance instance, Move seed) {
        Prices prices = instance.prices();
        FriendList list = instance.edges().friendsOf(seed.user());
        Score friends = Score.ZERO;
        double live = 0;
        for (int at = 0; at < list.size(); at++) {
            int friend = list.friend(at);
            live += list.probability(at) * prices.terms().inTime(1);
            friends = friends.plus(new Score(prices.addedBenefit(friend), prices.couponCost()[friend])
                    .times(list.probability(at) * prices.terms().inTime(1)));
        }
        return new Score(prices.addedBenefit(seed.user()), prices.seedCost()[seed.user()])
                .plus(friends.times(live == 0 ? 0 : Math.min(1, seed.coupons() / live)));
    }
}
