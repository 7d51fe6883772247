package s3ca.paper.optimiser;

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
import s3ca.model.Score;
import s3ca.model.random.RandomStream;
import s3ca.paper.exact.ExactActivation;
import s3ca.paper.kernel.WorkingSet;
import s3ca.paper.workingset.Costs;
import s3ca.simulation.StepLimit;

/**
 * Local search for small campaigns, where every purchase is a large part of the budget. It changes up to three users at
 * once, values exactly, and restarts from random changes to the best.
 *
 * <p>This is iterated local search. A climbing step may value c^3 deployments for c choices, each in exponential time,
 * so all of it runs under a {@link StepLimit}.
 */
public final class ExactLocalSearch {
    public static final int MOST_USERS = 300;

    private static final long STEPS = 60_000_000;
    private static final int RESTARTS = 24;
    private static final int RANDOM_CHANGES = 3;
    private static final int STEPS_PER_ENTRY = 40;

    private final Costs costs;
    private final Goal goal;
    private final WorkingSet users;
    private final Predicate<Deployment> allowed;
    private final Deployment promised;
    private final StepLimit stepLimit = new StepLimit(STEPS);
    private final Move[] options;
    private final double[] optionCost;
    private final int width;
    private final Map<Deployment, Score> scores = new HashMap<>();
    private Deployment best;
    private Deployment leader;

    ExactLocalSearch(WorkingSet users, Goal goal, Predicate<Deployment> allowed, Deployment start) {
        costs = new Costs(() -> users, goal.billing());
        this.allowed = allowed;
        this.goal = goal;
        this.users = users;
        promised = users.prices().promised();
        best = start;
        leader = start;
        options = IntStream.range(0, users.size())
                .boxed()
                .flatMap(this::optionsOf)
                .filter(move -> goal.affords(costs.committed(move)))
                .toArray(Move[]::new);
        optionCost = Arrays.stream(options).mapToDouble(costs::committed).toArray();
        width = options.length <= (goal.billing().isRandom() ? 30 : 150) ? 3 : 2;
    }

    private Stream<Move> optionsOf(int user) {
        Move least = promised.given(user);
        int most = Math.max(least.coupons(), costs.useful(user));
        return Stream.of(false, true)
                .filter(seed -> seed ? users.prices().canSeed()[user] : !least.seed())
                .flatMap(seed -> IntStream.rangeClosed(least.coupons(), most)
                        .mapToObj(coupons -> new Move(user, seed, coupons)));
    }

    Deployment run(long randomSeed) {
        RandomStream random = new RandomStream(randomSeed, options.length);
        try {
            climb(best);
            for (int restart = 0; restart < RESTARTS && options.length > 0; restart++) {
                List<Move> changes = IntStream.range(0, RANDOM_CHANGES)
                        .mapToObj(i -> options[random.nextInt(options.length)])
                        .toList();
                climb(users.pruned((restart % 2 == 0 ? best : promised).with(changes)));
            }
            return best;
        } catch (StepLimit.Exhausted spent) {
            return best;
        }
    }

    private void climb(Deployment start) {
        leader = start;
        Deployment from;
        do {
            from = leader;
            double committed =
                    from.entries().stream().mapToDouble(costs::committed).sum();
            double[] change = new double[options.length];
            for (int i = 0; i < options.length; i++) {
                Move given = from.given(options[i].user());
                change[i] = given.equals(options[i]) ? Double.NaN : optionCost[i] - costs.committed(given);
            }
            for (int size = 1; size <= width && leader.equals(from); size++) {
                combine(from, change, new ArrayList<>(), 0, size, committed);
            }
        } while (!leader.equals(from));
    }

    private void combine(Deployment from, double[] change, List<Move> moves, int first, int left, double cost) {
        if (left == 0) {
            if (goal.affords(cost)) {
                stepLimit.spend(STEPS_PER_ENTRY * (from.size() + 1L));
                visit(users.pruned(from.with(moves)));
            }
            return;
        }
        stepLimit.spend(options.length - first);
        for (int i = first; i < options.length; i++) {
            if (!Double.isNaN(change[i])
                    && (moves.isEmpty() || moves.get(moves.size() - 1).user() != options[i].user())) {
                moves.add(options[i]);
                combine(from, change, moves, i + 1, left - 1, cost + change[i]);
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
                unseen -> costs.score(
                        unseen,
                        ExactActivation.outcome(users.prices(), unseen, ExactActivation.of(users, unseen, stepLimit))));
    }
}
