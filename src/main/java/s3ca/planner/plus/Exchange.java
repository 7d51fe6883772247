package s3ca.planner.plus;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.planner.Appraiser;
import s3ca.planner.Offer;
import s3ca.planner.Search;

/**
 * Local search by trading: buy the offers with the best rates, sell those with the worst, and keep the result if it scores
 * better. From an empty deployment it is a greedy search whose move is a user with their best number of coupons.
 *
 * <p>Offers are valued one at a time, so baskets of several sizes are scored whole and the size adapts.
 */
final class Exchange {
    private static final double FIRST_STRIDE = 0.02;
    private static final double SMALLEST_STRIDE = 1e-4;
    private static final double STRIDE_STEP = 4;
    /** How far outside the spending window a deployment may stray while it is being improved. */
    private static final double LEEWAY = 0.005;

    private static final int PATIENCE = 4;
    private static final int LANDINGS = 6;

    private final Search search;
    private final Goal goal;
    private final Appraiser appraiser;
    private final Predicate<Deployment> allowed;
    private final Set<Move> refused = new HashSet<>();
    private Deployment current;
    private Score score;
    private Deployment best;
    private Score bestScore;
    private double price;

    Exchange(Search search, Appraiser appraiser, Predicate<Deployment> allowed, Deployment start, double price) {
        this.search = search;
        this.goal = search.goal();
        this.appraiser = appraiser;
        this.allowed = allowed;
        this.price = price;
        current = start;
        best = start;
        score = appraiser.score(List.of(start)).get(0);
        bestScore = score;
    }

    /** The best deployment seen in so many rounds. */
    Deployment improve(int rounds) {
        double stride = FIRST_STRIDE * goal.budget();
        int failures = 0;
        for (int round = 0; round < rounds && failures < PATIENCE && !search.outOfTime(); round++) {
            OrderBook book = book();
            double[] strides = {stride * STRIDE_STEP, stride, stride / STRIDE_STEP};
            int taken = step(book, strides, false);
            if (taken >= 0) {
                stride = Math.min(
                        goal.budget() / STRIDE_STEP, Math.max(strides[taken], SMALLEST_STRIDE * goal.budget()));
                failures = 0;
            } else if (book.leaders().isEmpty() || !appraiser.disappointed()) {
                break;
            } else if (stride > SMALLEST_STRIDE * goal.budget()) {
                stride /= STRIDE_STEP * STRIDE_STEP;
            } else {
                refused.addAll(book.leaders());
                failures++;
            }
        }
        return land();
    }

    /** Brings the spend into the window, and as near its better end as is worth the trouble. */
    Deployment land() {
        for (int landing = 0; landing < LANDINGS; landing++) {
            Score before = score;
            if (step(book(), new double[] {0}, true) < 0
                    || (astray(score) == 0 && Math.abs(score.cost() - before.cost()) < LEEWAY * goal.budget())) {
                break;
            }
        }
        return best;
    }

    private OrderBook book() {
        OrderBook book = new OrderBook(goal, score, offers());
        if (book.price() < price / 2) {
            // Offers were left out that the lower price may want.
            price = book.price();
            book = new OrderBook(goal, score, offers());
        }
        price = book.price();
        return book;
    }

    private List<Offer> offers() {
        return appraiser.offers(current, price).stream()
                .filter(offer -> !refused.contains(offer.move()))
                .toList();
    }

    /** Moves to the best basket if it is an improvement, and returns its position, or -1. */
    private int step(OrderBook book, double[] strides, boolean strict) {
        List<Deployment> proposals = new ArrayList<>();
        IntArrayList positions = new IntArrayList();
        for (int i = 0; i < strides.length; i++) {
            Deployment proposal = allowedPart(book.basket(strides[i]));
            if (!proposal.equals(current) && !proposals.contains(proposal)) {
                proposals.add(proposal);
                positions.add(i);
            }
        }
        List<Score> scores = proposals.isEmpty() ? List.of() : appraiser.score(proposals);
        int taken = -1;
        for (int i = 0; i < proposals.size(); i++) {
            Score candidate = scores.get(i);
            if (goal.prefers(candidate, bestScore)) {
                best = proposals.get(i);
                bestScore = candidate;
            }
            if (improves(candidate, strict)) {
                current = proposals.get(i);
                score = candidate;
                taken = positions.getInt(i);
            }
        }
        return taken;
    }

    /** The deployment after as many of the first moves as are allowed. */
    private Deployment allowedPart(List<Move> basket) {
        for (int moves = basket.size(); moves > 0; moves /= 2) {
            Deployment proposal = search.users().pruned(current.with(basket.subList(0, moves)));
            if (allowed.test(proposal)) {
                return proposal;
            }
        }
        return current;
    }

    private boolean improves(Score candidate, boolean strict) {
        if (strict) {
            return goal.prefers(candidate, score) || astray(candidate) < astray(score);
        }
        if (astray(candidate) > LEEWAY || astray(score) > LEEWAY) {
            boolean both = astray(candidate) > LEEWAY && astray(score) > LEEWAY;
            return astray(candidate) < astray(score) - (both ? LEEWAY : 0)
                    || (both && astray(candidate) <= astray(score) + LEEWAY && candidate.net(price) > score.net(price));
        }
        return candidate.net(price) > score.net(price) + Goal.ROUNDING * Math.abs(score.benefit());
    }

    /** The distance from the spending window, as a share of the budget. */
    private double astray(Score of) {
        return Math.max(0, Math.max(goal.floor() - of.cost(), of.cost() - goal.budget())) / goal.budget();
    }
}
