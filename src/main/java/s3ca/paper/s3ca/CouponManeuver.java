package s3ca.paper.s3ca;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.paper.kernel.MoveEffects;
import s3ca.paper.kernel.WorkingSet;
import s3ca.paper.workingset.CouponSteps;
import s3ca.paper.workingset.Purchase;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.Search;

/**
 * Coupon Maneuver (the paper's Section IV-A3): build guaranteed paths, by falling amelioration index, with coupons taken
 * from holders, by rising deterioration index. The maneuvers that make one path are judged together.
 *
 * <p>A pass takes three questions to the worlds: the deterioration indices, each path with donors of its own, and the
 * paths that helped all at once.
 */
final class CouponManeuver {
    private static final int SAMPLED_PASSES = 4;
    private static final int COUPONS_PER_DONOR = 4;

    private final Search search;
    private final WorkingSetScorer scorer;
    private final Goal goal;
    private final Deque<GuaranteedPaths.GuaranteedPath> paths;
    private Deployment current;

    CouponManeuver(
            Search search, WorkingSetScorer scorer, Deployment start, List<GuaranteedPaths.GuaranteedPath> paths) {
        this.search = search;
        this.scorer = scorer;
        this.goal = search.goal();
        this.paths = new ArrayDeque<>(paths);
        current = start;
    }

    Deployment run() {
        int total = paths.size();
        int batch = search.sampling().exact() ? 1 : (total + SAMPLED_PASSES - 1) / SAMPLED_PASSES;
        while (!paths.isEmpty() && !search.outOfTime()) {
            search.progress().update("Coupon Maneuver", 1 - (double) paths.size() / total);
            pass(batch);
        }
        return current;
    }

    private void pass(int batch) {
        List<List<Move>> retrievals = current.entries().stream()
                .map(given -> CouponSteps.down(given, COUPONS_PER_DONOR))
                .filter(run -> !run.isEmpty())
                .toList();
        List<List<Purchase>> donors = new ArrayList<>(scorer.stepOffers(scorer.searchWorlds(), current, retrievals));
        donors.sort(Comparator.comparingDouble(donor -> deterioration(donor.get(0))));
        double slack = goal.billing().isRandom()
                ? Double.POSITIVE_INFINITY
                : goal.budget()
                        - scorer.costs().seeds(current)
                        - goal.billing().cost(scorer.costs().reserved(current), 0);
        IntOpenHashSet engaged = new IntOpenHashSet();
        List<List<Move>> maneuvers = new ArrayList<>();
        while (maneuvers.size() < batch && !paths.isEmpty()) {
            List<Move> moves = maneuver(paths.remove(), donors, engaged, slack / batch);
            if (!moves.isEmpty()) {
                moves.forEach(move -> engaged.add(move.user()));
                maneuvers.add(moves);
            }
        }
        if (!maneuvers.isEmpty()) {
            keepThoseThatHelp(maneuvers);
        }
    }

    /** The moves that build a path, or none if it cannot be built or is worth less than its donors. */
    private List<Move> maneuver(
            GuaranteedPaths.GuaranteedPath path, List<List<Purchase>> donors, IntSet engaged, double slack) {
        List<Move> allocation = path.allocation();
        if (current.given(allocation.get(allocation.size() - 1).user()).coupons() > 0) {
            return List.of();
        }
        List<Move> moves = new ArrayList<>();
        Int2IntOpenHashMap needed = new Int2IntOpenHashMap();
        int missing = 0;
        double cost = 0;
        for (int i = 0; i < allocation.size(); i++) {
            Move wanted = allocation.get(i);
            Move given = current.given(wanted.user());
            needed.put(wanted.user(), wanted.coupons());
            if (i >= path.reachedUpTo() && wanted.coupons() > given.coupons()) {
                if (engaged.contains(wanted.user())) {
                    return List.of();
                }
                moves.add(wanted);
                missing += wanted.coupons() - given.coupons();
                cost += scorer.costs().committed(wanted) - scorer.costs().committed(given);
            }
        }
        // Donors come sorted by their first coupon; one who has given re-enters with the next.
        PriorityQueue<List<Purchase>> again =
                new PriorityQueue<>(Comparator.comparingDouble(donor -> deterioration(donor.get(0))));
        Score retrieved = Score.ZERO;
        int next = 0;
        while ((missing > 0 || cost + retrieved.cost() > slack) && (next < donors.size() || !again.isEmpty())) {
            boolean repeat = !again.isEmpty()
                    && (next == donors.size()
                            || deterioration(again.element().get(0))
                                    < deterioration(donors.get(next).get(0)));
            List<Purchase> donor = repeat ? again.remove() : donors.get(next++);
            Move move = donor.get(0).move();
            if (!engaged.contains(move.user()) && move.coupons() >= needed.get(move.user())) {
                moves.add(move);
                retrieved = retrieved.plus(donor.get(0).change());
                missing--;
                if (donor.size() > 1) {
                    again.add(donor.subList(1, donor.size()));
                }
            }
        }
        boolean gapCoversLoss = retrieved.cost() >= 0 || path.amelioration() > retrieved.rate();
        return gapCoversLoss && cost + retrieved.cost() <= slack ? moves : List.of();
    }

    private void keepThoseThatHelp(List<List<Move>> maneuvers) {
        MoveEffects result = scorer.searchWorlds().marginalGains(current, maneuvers, false);
        Score now = scorer.costs().score(current, result.base());
        Goal floorless = new Goal(goal.budget(), goal.objective(), 0, goal.costModel());
        List<Move> helpful = new ArrayList<>();
        List<Move> first = List.of();
        for (int i = 0; i < maneuvers.size(); i++) {
            Score after = scorer.steps(
                            now, current, maneuvers.get(i), result.runs().get(i))
                    .get(maneuvers.get(i).size());
            if (floorless.prefers(after, now)) {
                helpful.addAll(maneuvers.get(i));
                first = first.isEmpty() ? maneuvers.get(i) : first;
            }
        }
        if (!helpful.isEmpty()) {
            WorkingSet users = scorer.users();
            List<Deployment> options =
                    List.of(current, users.pruned(current.with(first)), users.pruned(current.with(helpful)));
            current = options.get(floorless.best(scorer.score(scorer.searchWorlds(), options)));
        }
    }

    /** Benefit lost per cost retrieved. */
    private static double deterioration(Purchase retrieval) {
        return Math.abs(retrieval.rate());
    }
}
