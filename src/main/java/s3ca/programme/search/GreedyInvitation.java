package s3ca.programme.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.search.Search;
import s3ca.simulation.ReplicatedGraph;

/**
 * Spends the budget in a few rounds. Each simulates the deployment so far, values the chains of referrals that would be new to it, and
 * invites the users who add most for their cost. So it passes over those who would come anyway or are reached already.
 */
public final class GreedyInvitation {

    private static final int ROUNDS = 6;
    private static final int ROUNDS_ON_LARGE_GRAPH = 3;
    /** For what a user who does not fit leaves of the budget. */
    private static final int FURTHER_ROUNDS = 6;

    private static final double NEARLY_ALL = 0.985;
    /** A single seed who brings this share of a plan's benefit is tried as the start of another. */
    private static final double LEADING = 0.25;

    /** A plan with so many has none who is large. */
    private static final int MANY_SEEDS = 10_000;

    private final Search search;
    private final Landing landing;

    /** Takes a copy of the whole graph. */
    public GreedyInvitation(Search search, ReplicatedGraph graph) {
        this.search = search;
        landing = new Landing(search, graph);
    }

    /** The best plan from nothing. */
    public KeyedDeployment plan() {
        Goal goal = search.goal();
        List<Landing.Simulated> starts = starts();
        List<Landing.Simulated> plans = new ArrayList<>(
                starts.stream().map(start -> fill(start, goal, rounds())).toList());
        int first = best(plans);
        if (plans.get(first).deployment().seeds().length
                        - search.graph().totals().promises()
                < MANY_SEEDS) {
            withLargestSeed(starts.get(first), plans.get(first)).ifPresent(plans::add);
        }
        return tidied(plans.get(best(plans)));
    }

    /** A deployment cut down to the budget if it is over it, and filled up with further invitations. */
    public KeyedDeployment complete(KeyedDeployment deployment) {
        return tidied(fill(fitted(landing.measure(deployment.inWholeGraph())), search.goal(), 1));
    }

    /** The same after giving up its worst rows, for this share of its cost, and spending no more than such a share anew. */
    public KeyedDeployment exchange(KeyedDeployment deployment, double share) {
        Goal goal = search.goal();
        Landing.Simulated start = landing.measure(deployment.inWholeGraph());
        double moved = share * start.score().cost();
        boolean full = start.score().cost() + moved > goal.budget();
        Landing.Simulated cut = full
                ? new RankedRows(landing, start)
                        .within(goal.withBudget(start.score().cost() - moved))
                : start;
        return tidied(
                fill(cut, goal.withBudget(Math.min(goal.budget(), cut.score().cost() + moved)), 1));
    }

    private int rounds() {
        return landing.graph().isLarge() ? ROUNDS_ON_LARGE_GRAPH : ROUNDS;
    }

    /** With personal limits there are three: coupons for all whom they pay for, for those who beat the last invitation, and for nobody. */
    private List<Landing.Simulated> starts() {
        if (search.terms().hasCommonLimit()) {
            return List.of(landing.promised());
        }
        Landing.Simulated everyone = Holders.everyone(landing);
        Goal goal = search.goal();
        Steps steps = landing.rank(
                everyone,
                new InvitationRanking(
                        goal, InvitationRanking.Order.RATE, goal.budget(), goal.budget(), Deployment.EMPTY));
        int last = Math.max(1, steps.costing(goal.budget() - everyone.score().cost()));
        double marginal = steps.size() == 0
                ? 0
                : steps.total(last).minus(steps.total(last - 1)).rate();
        return DoubleStream.of(goal.par(Score.ZERO), Math.max(goal.par(Score.ZERO), marginal), Double.POSITIVE_INFINITY)
                .mapToObj(rate -> Holders.above(landing, everyone, rate))
                .distinct()
                .limit(search.outOfTime() ? 1 : Long.MAX_VALUE)
                .map(holders -> fitted(landing.measure(holders)))
                .toList();
    }

    private Landing.Simulated fitted(Landing.Simulated start) {
        return start.fits(search.goal()) ? start : new RankedRows(landing, start).within(search.goal());
    }

    /** Buying by rate can leave no room for the one user who is worth more than all the rest. */
    private Optional<Landing.Simulated> withLargestSeed(Landing.Simulated start, Landing.Simulated plan) {
        Goal goal = search.goal();
        double left = goal.budget() - start.score().cost();
        Steps steps = landing.rank(
                        start, new InvitationRanking(goal, InvitationRanking.Order.BENEFIT, left, 0, Deployment.EMPTY))
                .first(1);
        if (steps.size() == 0
                || steps.total(steps.size()).benefit()
                        < LEADING * (plan.score().benefit() - start.score().benefit())) {
            return Optional.empty();
        }
        return Optional.of(fill(landing.along(start, steps, goal, 1).best(), goal, 1));
    }

    private Landing.Simulated fill(Landing.Simulated start, Goal goal, int rounds) {
        Landing.Simulated current = start;
        Deployment tooDear = Deployment.EMPTY;
        double factor = 1;
        for (int round = 0; round < rounds + FURTHER_ROUNDS; round++) {
            double left = (goal.budget() - current.score().cost() - current.margin()) / factor;
            boolean last = round + 1 >= rounds || search.outOfTime();
            if (left < 0 || (round > 0 && current.score().cost() > NEARLY_ALL * goal.budget() && last)) {
                break;
            }
            Steps steps = landing.rank(
                    current, new InvitationRanking(goal, InvitationRanking.Order.RATE, left, 2 * left, tooDear));
            Landing.Landed landed = landing.along(
                    current, last ? steps : steps.first(steps.costing(left / (rounds - round))), goal, factor);
            if (Double.isNaN(landed.costOverEstimate())) {
                break;
            }
            tooDear = landed.steps() > 0 ? tooDear : tooDear.with(List.of(steps.move(0)));
            factor = landed.steps() > 0 ? landed.costOverEstimate() : factor;
            current = landed.best();
            if (last && search.outOfTime()) {
                break;
            }
        }
        return current;
    }

    private int best(List<Landing.Simulated> plans) {
        return search.goal()
                .best(plans.stream()
                        .map(plan -> search.goal().withThrift(plan.score()))
                        .toList());
    }

    private KeyedDeployment tidied(Landing.Simulated plan) {
        return Holders.tidied(search, landing.graph(), plan.deployment());
    }
}
