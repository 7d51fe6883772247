package s3ca.paper.plus;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.search.PartitionedGraph;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.search.budget.BudgetFit;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.ReservedCosts;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/**
 * Leaves limits as they are in force where a plan's changes to them hardly matter, since someone has to apply each change. Those that
 * move the fewest referrals are undone. If that costs money, the largest of the others give up a coupon to pay for it.
 *
 * @param past what the campaign brings and costs whatever is planned
 * @param hasJoined by key; such a user is a seed only while they have coupons
 */
public record FewerChanges(Search search, KeyedDeployment inForce, Score past, IntPredicate hasJoined) {
    /** The share of the benefit still to come that a shorter list may lose. */
    private static final double TOLERANCE = 0.002;

    /** The shares of all moved referrals that are tried for undoing, the largest first. */
    private static final double[] UNDONE = {1, 0.5, 0.2, 0.05, 0.01};

    /** A list with fewer changes than this for each row in force is not worth the sampling. */
    private static final double SHORT_ENOUGH = 0.001;

    /** The costs of changes leave out what they set off, so more is saved than seems needed. */
    private static final double RANDOM_MARGIN = 1.25;

    /**
     * One user's limit, as it is in force and as it is planned. The figures are for a user who is active.
     *
     * @param referrals how many more or fewer they hand out
     * @param undoing what going back adds to the reserved cost
     * @param lastCoupon the reserved cost of the planned limit's last coupon; 0 if it must stay
     */
    private record LimitChange(Move back, Move planned, double referrals, double undoing, double lastCoupon)
            implements Serializable {
        /** Both limits cover every friend who is left. */
        boolean isIdle() {
            return referrals == 0 && undoing == 0;
        }
    }

    /** The plan with fewer changes, which fits the budget at this risk if the plan does. */
    public KeyedDeployment of(KeyedDeployment plan, Risk risk) {
        if (inForce.isEmpty() || inForce.equals(plan)) {
            return plan;
        }
        search.progress().update("Shortening the to-do list", 0);
        try (ReplicatedGraph graph =
                search.graph().replicate(Subgraph.Selection.of(List.of(inForce, plan)), PartitionedGraph.Use.SCORING)) {
            Deployment planned = graph.local(plan);
            Deployment old = graph.local(inForce);
            int[] keys = graph.keys();
            int[] users = planned.movesTo(old).stream()
                    .filter(back ->
                            back.seed() == planned.given(back.user()).seed() || hasJoined.test(keys[back.user()]))
                    .mapToInt(Move::user)
                    .toArray();
            List<LimitChange> changes = graph.read((replica, share) -> changes(replica.graph(), users, old, planned));
            Deployment same = planned.with(changes.stream()
                    .filter(LimitChange::isIdle)
                    .map(LimitChange::back)
                    .toList());
            List<LimitChange> real =
                    changes.stream().filter(change -> !change.isIdle()).toList();
            return graph.byKey(
                    real.size() <= SHORT_ENOUGH * old.size() ? same : shortest(graph, same, old, real, risk));
        }
    }

    /** But for those whose old limit is no longer allowed. */
    private static List<LimitChange> changes(Subgraph graph, int[] users, Deployment old, Deployment planned) {
        CouponArithmetic arithmetic = new CouponArithmetic(CouponArithmetic.EXACT);
        ReservedCosts costs = new ReservedCosts(graph);
        List<LimitChange> changes = new ArrayList<>();
        for (int user : users) {
            Move back = old.given(user);
            Move now = planned.given(user);
            if (back.coupons() > graph.prices().maxCoupons()[user]) {
                continue;
            }
            if (Math.min(back.coupons(), now.coupons()) >= graph.couponLimit(user)) {
                changes.add(new LimitChange(back, now, 0, 0, 0));
                continue;
            }
            double referrals = arithmetic.expected(graph.friendsOf(user), back.coupons(), friend -> 1)
                    - arithmetic.expected(graph.friendsOf(user), now.coupons(), friend -> 1);
            double cost = costs.of(now);
            boolean mayFall = now.coupons() > Math.max(1, graph.prices().minCoupons()[user]);
            changes.add(new LimitChange(
                    back,
                    now,
                    Math.abs(referrals),
                    costs.of(back) - cost,
                    mayFall ? cost - costs.of(now.withCoupons(now.coupons() - 1)) : 0));
        }
        return changes;
    }

    private Deployment shortest(
            ReplicatedGraph graph, Deployment planned, Deployment old, List<LimitChange> changes, Risk risk) {
        Goal goal = search.goal();
        Evaluator evaluator = search.evaluator(graph);
        long seed = search.sampling().randomSeed();
        Evaluator.Measurement sample =
                evaluator.measure(planned.union(old), seed, Worlds.Purpose.SEARCH, Precision.ROUGH);
        // A user who was active in none of the worlds still has some chance.
        double[] active = DoubleStream.of(sample.profile().activation())
                .map(chance -> Math.max(chance, 0.5 / sample.worlds().count()))
                .toArray();
        List<LimitChange> rising = changes.stream()
                .sorted(Comparator.comparingDouble(change -> moved(change, active)))
                .toList();
        double spare = goal.billing().isRandom() ? 0 : goal.budget() - evaluator.certainCost(planned);
        List<Deployment> shorter = DoubleStream.of(UNDONE)
                .mapToInt(share -> holding(share, rising, active))
                .filter(count -> count > 0)
                .distinct()
                .mapToObj(count -> planned.with(undoing(rising, count, active, spare)))
                .toList();
        List<Score> scores = evaluator.scores(
                Stream.concat(shorter.stream(), Stream.of(planned)).toList(),
                Worlds.of(seed, Worlds.Purpose.VALIDATION, sample.worlds().count()));
        Score ahead = scores.get(shorter.size()).minus(past);
        for (int at = 0; at < shorter.size(); at++) {
            Score gain = scores.get(at).minus(past).minus(ahead);
            boolean asGood = gain.benefit() >= -TOLERANCE * ahead.benefit() && gain.cost() <= TOLERANCE * ahead.cost();
            if (asGood && fits(graph.byKey(shorter.get(at)), scores.get(at), gain, risk)) {
                return shorter.get(at);
            }
        }
        return planned;
    }

    private boolean fits(KeyedDeployment shorter, Score score, Score gain, Risk risk) {
        BudgetFit fit = new BudgetFit(search, risk, null);
        return fit.isSampled()
                ? (gain.cost() <= 0 && !risk.binds()) || fit.fits(shorter)
                : search.goal().affords(score.cost());
    }

    private static double moved(LimitChange change, double[] active) {
        return active[change.back().user()] * change.referrals();
    }

    /** How many of the smallest changes move no more than this share of the referrals that all do. */
    private static int holding(double share, List<LimitChange> rising, double[] active) {
        double left = (1 - share)
                * rising.stream().mapToDouble(change -> moved(change, active)).sum();
        int count = rising.size();
        for (; left > 0 && count > 0; count--) {
            left -= moved(rising.get(count - 1), active);
        }
        return count;
    }

    /** The moves that undo so many of the smallest changes, and pay for that beyond the money to spare. */
    private List<Move> undoing(List<LimitChange> rising, int count, double[] active, double spare) {
        List<Move> moves = new ArrayList<>();
        double owed = -spare;
        for (LimitChange change : rising.subList(0, count)) {
            moves.add(change.back());
            owed += charge(change, change.undoing(), active);
        }
        owed *= search.goal().billing().isRandom() ? RANDOM_MARGIN : 1;
        for (int at = rising.size() - 1; at >= count && owed > 0; at--) {
            LimitChange kept = rising.get(at);
            if (kept.lastCoupon() > 0) {
                moves.add(kept.planned().withCoupons(kept.planned().coupons() - 1));
                owed -= charge(kept, kept.lastCoupon(), active);
            }
        }
        return moves;
    }

    private double charge(LimitChange change, double reserved, double[] active) {
        return search.goal()
                .billing()
                .cost(reserved, reserved * active[change.back().user()]);
    }
}
