package s3ca.paper.exchange;

import static java.util.Objects.requireNonNullElse;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.search.Turnover;

/** Purchases by falling rate and sales by rising rate, from which sets of trades are put together. */
public final class RankedTrades implements Serializable {
    public static final RankedTrades EMPTY = new RankedTrades(List.of(), List.of(), Turnover.Moved.NOTHING, 0);

    private final List<Trade> purchases;
    private final List<Trade> sales;
    /** How much more spend may move. */
    private final Turnover.Moved room;

    private final int seedsHeld;

    /** Moves, and the score that they are expected to lead to. */
    public record TradeSet(List<Move> moves, Score expected) {}

    RankedTrades(List<Trade> purchases, List<Trade> sales, Turnover.Moved room, int seedsHeld) {
        this.seedsHeld = seedsHeld;
        this.purchases = purchases;
        this.sales = sales;
        this.room = room;
    }

    /** Buys the best and sells the worst for about {@code stride} of money each, while that gains; then balances. */
    TradeSet swap(Goal goal, Score now, double stride) {
        Selection selection = new Selection(now);
        double bought = 0;
        double sold = 0;
        for (int purchase = 0, sale = 0; purchase < purchases.size() && Math.min(bought, sold) < stride; ) {
            double worst = sale < sales.size() ? sales.get(sale).rate() : Double.MAX_VALUE;
            if (purchases.get(purchase).rate() <= worst || (bought > sold && sale == sales.size())) {
                break;
            }
            if (bought <= sold) {
                bought += selection.spend(selection.payable(purchases.get(purchase++), goal, sale));
            } else {
                sold -= selection.spend(sales.get(sale++));
            }
        }
        return selection.balance(goal);
    }

    /** Sets that each add or drop one of the most promising seeds whatever else that takes, so many of each kind. */
    List<TradeSet> aroundSeeds(Goal goal, Score now, int count) {
        Stream<Trade> largest = purchases.stream()
                .filter(Trade::changesSeed)
                .sorted(Comparator.comparingDouble(trade -> -trade.change().benefit()));
        return Stream.of(purchases.stream(), largest, sales.stream())
                .flatMap(side -> side.filter(Trade::changesSeed).limit(count))
                .map(forced -> {
                    Selection selection = new Selection(now);
                    selection.spend(forced);
                    return selection.balance(goal);
                })
                .toList();
    }

    /** The same trades with no seed for sale. */
    public RankedTrades keepingSeeds() {
        return new RankedTrades(
                purchases, sales.stream().filter(sale -> !sale.changesSeed()).toList(), room, seedsHeld);
    }

    /** Sells, and buys nothing, until the cost is at most {@code limit} or nothing is left to sell. */
    public TradeSet cut(Score now, double limit, boolean leastLoss) {
        Selection selection = new Selection(now);
        if (leastLoss) {
            selection.shed(limit);
        }
        for (int i = 0; i < sales.size() && selection.expected.cost() > limit; i++) {
            selection.spend(selection.enough(sales.get(i), limit));
        }
        return selection.tradeSet();
    }

    /** A set of trades that is being filled. */
    private final class Selection {
        private final List<Trade> taken = new ArrayList<>();
        private final Int2ObjectOpenHashMap<Move> latest = new Int2ObjectOpenHashMap<>();
        private final Score start;
        private Score expected;
        private int seeds = seedsHeld;
        private Turnover.Moved moved = Turnover.Moved.NOTHING;

        Selection(Score now) {
            start = now;
            expected = now;
        }

        private boolean open(Trade trade) {
            Move given = latest.get(trade.to().user());
            Turnover.Moved after = moved.plus(trade.moved());
            return (given == null ? trade.first() : given.equals(trade.from()) && !trade.first())
                    && after.added() <= room.added()
                    && after.withdrawn() <= room.withdrawn();
        }

        /** Takes a trade if it follows what its user has by now, and returns what that cost. */
        double spend(Trade trade) {
            if (!open(trade)) {
                return 0;
            }
            taken.add(trade);
            seeds += trade.seedsAdded();
            latest.put(trade.to().user(), trade.to());
            expected = expected.plus(trade.change());
            moved = moved.plus(trade.moved());
            return trade.change().cost();
        }

        /** As much of a purchase as the money left and the worse of the sales from {@code next} on would pay for. */
        Trade payable(Trade purchase, Goal goal, int next) {
            if (purchase.curve() == null) {
                return purchase;
            }
            double money = goal.budget() - expected.cost();
            for (int i = next;
                    i < sales.size()
                            && sales.get(i).rate() < purchase.rate()
                            && money < purchase.change().cost();
                    i++) {
                money -= sales.get(i).to().user() == purchase.to().user()
                        ? 0
                        : sales.get(i).change().cost();
            }
            return requireNonNullElse(purchase.within(money), purchase);
        }

        /** No more of a sale than it takes to bring the cost down to a limit. */
        Trade enough(Trade sale, double limit) {
            return requireNonNullElse(sale.within(limit - expected.cost()), sale);
        }

        /** Gets within the budget, then takes every trade that the objective likes. */
        TradeSet balance(Goal goal) {
            shed(goal.budget() * (1 + Goal.ROUNDING));
            for (List<Trade> side : List.of(sales, purchases, sales)) {
                for (Trade whole : side) {
                    Trade trade = bestPart(whole, goal);
                    // With no seed left, the prediction's error would pass for benefit at no cost.
                    if (seeds + trade.seedsAdded() > 0
                            && (side == sales || trade.rate() > Goal.leastRate(expected))
                            && goal.prefers(expected.plus(trade.change()), expected)) {
                        spend(trade);
                    }
                }
            }
            return tradeSet();
        }

        /** The objective turns at the floor and at the budget, so the best part of a trade is all of it, or ends at one of those. */
        private Trade bestPart(Trade whole, Goal goal) {
            Trade best = whole;
            for (int turn = 0; turn < 2 && whole.curve() != null; turn++) {
                Trade part = whole.within((turn == 0 ? goal.budget() : goal.floor()) - expected.cost());
                if (part != null && goal.prefers(expected.plus(part.change()), expected.plus(best.change()))) {
                    best = part;
                }
            }
            return best;
        }

        /** Sells the worst first, but ends with whichever sale then covers the rest at the least loss. */
        void shed(double limit) {
            Trade cover = null;
            int before = 0;
            double kept = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < sales.size() && expected.cost() > limit && expected.benefit() > kept; i++) {
                Trade sale = enough(sales.get(i), limit);
                Score after = expected.plus(sale.change());
                if (after.cost() > limit) {
                    spend(sale);
                } else if (after.benefit() > kept && open(sale)) {
                    cover = sale;
                    before = taken.size();
                    kept = after.benefit();
                }
            }
            if (cover != null) {
                List<Trade> earlier = List.copyOf(taken.subList(0, before));
                taken.clear();
                latest.clear();
                expected = start;
                seeds = seedsHeld;
                moved = Turnover.Moved.NOTHING;
                earlier.forEach(this::spend);
                spend(cover);
            }
        }

        TradeSet tradeSet() {
            return new TradeSet(taken.stream().map(Trade::to).toList(), expected);
        }
    }
}
