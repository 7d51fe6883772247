package s3ca.planner.plus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.RandomStream;
import s3ca.model.Score;
import s3ca.model.WorkingSet;
import s3ca.planner.Search;
import s3ca.sampling.Effort;
import s3ca.sampling.ExactActivation;

/**
 * Local search for small campaigns, where every purchase is a large part of the budget and few combinations fit the
 * spending window. It changes up to three users at once, values exactly, and restarts from random changes to the best.
 */
final class FineSearch {
    static final int MOST_USERS = 300;

    private static final long STEPS = 60_000_000;
    private static final int RESTARTS = 24;
    private static final int KICK = 3;
    private static final int STEPS_PER_ENTRY = 40;

    private final Search search;
    private final Goal goal;
    private final WorkingSet users;
    private final Predicate<Deployment> allowed;
    private final Effort effort = new Effort(STEPS);
    private final Move[] options;
    private final double[] optionCost;
    private final int width;
    private final Map<Deployment, Score> scores = new HashMap<>();
    private Deployment best;
    private Deployment leader;

    FineSearch(Search search, Predicate<Deployment> allowed, Deployment start) {
        this.search = search;
        this.allowed = allowed;
        goal = search.goal();
        users = search.users();
        best = start;
        leader = start;
        options = IntStream.range(0, users.size())
                .boxed()
                .flatMap(this::optionsOf)
                .filter(move -> goal.affords(search.costs().committed(move)))
                .toArray(Move[]::new);
        optionCost =
                Arrays.stream(options).mapToDouble(search.costs()::committed).toArray();
        width = options.length <= (goal.reserved() ? 150 : 30) ? 3 : 2;
    }

    private Stream<Move> optionsOf(int user) {
        int most = users.knowsFriendsOf(user) ? search.costs().useful(user) : 0;
        return (users.prices().canSeed()[user] ? Stream.of(false, true) : Stream.of(false))
                .flatMap(seed -> IntStream.rangeClosed(0, most).mapToObj(coupons -> new Move(user, seed, coupons)));
    }

    Deployment run() {
        RandomStream random = new RandomStream(search.tuning().randomSeed(), options.length);
        try {
            climb(best);
            for (int restart = 0; restart < RESTARTS && !search.outOfTime(); restart++) {
                List<Move> kick = IntStream.range(0, KICK)
                        .mapToObj(i -> options[random.nextInt(options.length)])
                        .toList();
                climb(users.pruned((restart % 2 == 0 ? best : Deployment.EMPTY).with(kick)));
            }
            return best;
        } catch (Effort.Exhausted spent) {
            return best;
        }
    }

    private void climb(Deployment start) {
        leader = start;
        Deployment from;
        do {
            from = leader;
            double committed = from.entries().stream()
                    .mapToDouble(search.costs()::committed)
                    .sum();
            double[] change = new double[options.length];
            for (int i = 0; i < options.length; i++) {
                Move given = from.given(options[i].user());
                change[i] = given.equals(options[i])
                        ? Double.NaN
                        : optionCost[i] - search.costs().committed(given);
            }
            for (int size = 1; size <= width && leader.equals(from); size++) {
                combine(from, change, new ArrayList<>(), 0, size, committed, leastCost(score(from)));
            }
        } while (!leader.equals(from));
    }

    /** What a neighbour must at least commit to be preferred; only reserved costs are known without measuring. */
    private double leastCost(Score holder) {
        return goal.reserved() && goal.affords(holder.cost())
                ? Math.min(goal.floor(), holder.cost()) * (1 - Goal.ROUNDING)
                : 0;
    }

    private void combine(
            Deployment from, double[] change, List<Move> moves, int first, int left, double cost, double least) {
        if (left == 0) {
            if (cost >= least && goal.affords(cost)) {
                effort.spend(STEPS_PER_ENTRY * (from.size() + 1L));
                visit(users.pruned(from.with(moves)));
            }
            return;
        }
        effort.spend(options.length - first);
        for (int i = first; i < options.length; i++) {
            if (!Double.isNaN(change[i])
                    && (moves.isEmpty() || moves.get(moves.size() - 1).user() != options[i].user())) {
                moves.add(options[i]);
                combine(from, change, moves, i + 1, left - 1, cost + change[i], least);
                moves.remove(moves.size() - 1);
            }
        }
    }

    private void visit(Deployment candidate) {
        Score score = score(candidate);
        if (goal.prefers(score, score(leader))) {
            leader = candidate;
        }
        if (goal.prefers(score, score(best)) && allowed.test(candidate)) {
            best = candidate;
        }
    }

    private Score score(Deployment deployment) {
        return scores.computeIfAbsent(
                deployment,
                unseen -> search.costs()
                        .score(
                                unseen,
                                ExactActivation.outcome(
                                        users.prices(), unseen, ExactActivation.of(users, unseen, effort))));
    }
}
