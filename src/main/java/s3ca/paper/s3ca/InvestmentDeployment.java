package s3ca.paper.s3ca;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.paper.kernel.MoveEffect;
import s3ca.paper.kernel.MoveEffects;
import s3ca.paper.kernel.WorkingSet;
import s3ca.paper.workingset.Purchase;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.Search;

/**
 * Investment Deployment (the paper's Section IV-A1): buy the next pivot or one more coupon, whichever redeems more, until
 * the budget is gone.
 *
 * <p>A round takes two questions to the worlds: one measures all coupons on offer, the other each move of a list given
 * those before it. The list grows while newly opened coupons stay a small part of what is left to buy, and shrinks when
 * they do not. With a list of one this is the paper's loop.
 */
public final class InvestmentDeployment {
    /** A listed coupon is accepted if it turns out within this share of the best move left off the list. */
    static final double TOLERANCE = 0.02;

    private static final double LARGEST_SHARE = 0.35;
    private static final double SMALLEST_SHARE = 0.04;
    /** Once this little of the budget is left, a round may spend all of it. */
    private static final double LAST_ROUND = 0.004;

    private static final int GROWTH = 4;
    private static final int DEPTH = 12;

    /** The best deployment on the way, and the last. */
    public record Invested(Deployment chosen, Deployment fullest) {}

    /** A listed move; a pivot is bought for its stand-alone rate, whatever it then adds. */
    private record Step(Move from, Move to, double rate, boolean pivot) {}

    /** The next of one user's offers. */
    private record NextOffer(List<Purchase> offers, int position) {
        Purchase offer() {
            return offers.get(position);
        }
    }

    private final Search search;
    private final WorkingSetScorer scorer;
    private final Goal goal;
    private final int longestList;
    private final Deployment start;
    private final Pivots pivots;
    private final List<Move> log = new ArrayList<>();
    private Deployment current;
    private double spent;
    private double[] activation = new double[0];
    private double share = LARGEST_SHARE;
    private double lastRate;

    /** Goes on from {@code start}, with lists of at most {@code longestList} moves. */
    public InvestmentDeployment(Search search, WorkingSetScorer scorer, Deployment start, int longestList) {
        this.search = search;
        this.scorer = scorer;
        this.goal = search.goal();
        this.start = start;
        this.longestList = longestList;
        pivots = new Pivots(search, scorer, start);
        current = start;
    }

    /** Returns the moves in the order they were bought. */
    public List<Move> invest() {
        if (start.size() > 0) {
            MoveEffects base = scorer.searchWorlds().marginalGains(start, List.of(), true);
            spent = scorer.costs().score(start, base.base()).cost();
            activation = base.activation();
        }
        long length = start.size() > 0 ? longestList : 1;
        boolean lastChance = false;
        while (!lastChance) {
            search.progress().update("Investment Deployment", spent / goal.budget());
            lastChance = search.outOfTime();
            if (!round(lastChance ? Integer.MAX_VALUE : (int) length, lastChance)) {
                break;
            }
            length = Math.min(longestList, length * GROWTH);
        }
        return log;
    }

    /** Invests, and judges the deployments on the way in the selection worlds. */
    public Invested investAndChoose() {
        List<Move> moves = invest();
        int best = goal.best(scorer.scoreSteps(scorer.selectionWorlds(), start, moves));
        WorkingSet users = scorer.users();
        return new Invested(users.pruned(start.with(moves.subList(0, best))), users.pruned(current));
    }

    private boolean round(int length, boolean spendAll) {
        double left = goal.budget() * (1 + Goal.ROUNDING) - spent;
        double spend = spendAll || left < LAST_ROUND * goal.budget() ? left : share * left;
        List<Pivots.Pivot> upcoming = pivots.upcoming(left, spend, length);
        scorer.loader()
                .pull(upcoming.stream()
                        .filter(pivot -> pivot.coupons() > 0)
                        .mapToInt(Pivots.Pivot::user)
                        .toArray());
        double bar = upcoming.isEmpty()
                ? 0
                : upcoming.get(upcoming.size() - 1).alone().rate();
        List<List<Purchase>> offers =
                CouponOffers.take(search, scorer, current, activation, bar, longestList == 1 ? 1 : DEPTH);
        adaptShare(offers, left);
        List<Step> list = new ArrayList<>();
        double alternative = merge(upcoming, offers, list, length, spend, left);
        if (list.isEmpty()) {
            return false;
        }
        int before = log.size();
        accept(list, alternative);
        // Only a redeemed cost can turn out too high; then the budget is as good as gone.
        return log.size() > before || (list.get(0).pivot() && left > LAST_ROUND * goal.budget());
    }

    /** Looks at how much is now on offer that the last round should have bought first. */
    private void adaptShare(List<List<Purchase>> offers, double left) {
        double overtaking = offers.stream()
                .flatMap(
                        nextOffers -> nextOffers.stream().takeWhile(offer -> offer.rate() * (1 - TOLERANCE) > lastRate))
                .mapToDouble(offer -> offer.change().cost())
                .sum();
        share = overtaking > LARGEST_SHARE * left
                ? Math.max(SMALLEST_SHARE, share / 2)
                : Math.min(LARGEST_SHARE, share * 2);
    }

    /** Lists moves by falling rate, and returns the rate of the best one left out. */
    private double merge(
            List<Pivots.Pivot> upcoming,
            List<List<Purchase>> offers,
            List<Step> list,
            int length,
            double spend,
            double left) {
        PriorityQueue<NextOffer> nextOffers = new PriorityQueue<>(Comparator.comparingDouble(
                        (NextOffer next) -> -next.offer().rate())
                .thenComparingInt(next -> scorer.users().key(next.offer().move().user())));
        offers.forEach(ofUser -> nextOffers.add(new NextOffer(ofUser, 0)));
        Map<Integer, Move> given = new HashMap<>();
        double listed = 0;
        int nextPivot = 0;
        while (nextPivot < upcoming.size() || !nextOffers.isEmpty()) {
            double pivotRate = nextPivot < upcoming.size()
                    ? upcoming.get(nextPivot).alone().rate()
                    : -1;
            boolean coupon =
                    !nextOffers.isEmpty() && nextOffers.element().offer().rate() > pivotRate;
            Score value = coupon
                    ? nextOffers.element().offer().change()
                    : upcoming.get(nextPivot).alone();
            boolean fits = listed + value.cost() <= left;
            if (!list.isEmpty() && (list.size() >= length || listed > spend || !(fits || coupon))) {
                return value.rate();
            }
            int user = coupon
                    ? nextOffers.element().offer().move().user()
                    : upcoming.get(nextPivot).user();
            Move from = given.getOrDefault(user, current.given(user));
            Move to;
            if (coupon) {
                NextOffer next = nextOffers.remove();
                to = from.withCoupons(next.offer().move().coupons());
                if (!fits || value.benefit() <= Goal.ROUNDING * value.cost()) {
                    continue;
                }
                if (next.position() + 1 < next.offers().size()) {
                    nextOffers.add(new NextOffer(next.offers(), next.position() + 1));
                }
            } else {
                to = new Move(
                        user,
                        true,
                        Math.max(from.coupons(), upcoming.get(nextPivot++).coupons()));
            }
            if (!to.equals(from)) {
                given.put(user, to);
                list.add(new Step(from, to, value.rate(), !coupon));
                listed += value.cost();
            }
        }
        return 0;
    }

    private void accept(List<Step> list, double alternative) {
        MoveEffects result = scorer.searchWorlds()
                .marginalGains(current, List.of(list.stream().map(Step::to).toList()), true);
        spent = scorer.costs().score(current, result.base()).cost();
        IntOpenHashSet refused = new IntOpenHashSet();
        int before = log.size();
        for (int i = 0; i < list.size(); i++) {
            Step step = list.get(i);
            MoveEffect effect = result.runs().get(0).get(i);
            Score change = scorer.costs().steadied(step.from(), step.to(), effect);
            boolean holdsUp =
                    i == 0 || step.pivot() || change.rate() >= (1 - TOLERANCE) * Math.min(alternative, step.rate());
            boolean buildsOnRefused = refused.contains(step.to().user());
            if (step.pivot()) {
                pivots.pop();
                if (buildsOnRefused) {
                    pivots.requeue(step.to().user());
                }
            }
            if (holdsUp && !buildsOnRefused && goal.affords(spent + change.cost())) {
                log.add(step.to());
                spent += change.cost();
                lastRate = step.rate();
            } else {
                refused.add(step.to().user());
            }
        }
        current = current.with(log.subList(before, log.size()));
        activation = result.activation();
    }
}
