package s3ca.planner.plus;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.planner.Offer;

/** Purchases by falling rate and sales by rising rate, from which baskets of moves are put together. */
final class OrderBook {
    /** A gap to the spending window is closed in steps of this share while it is wide, as offers go stale. */
    private static final double PACE = 0.4;

    private static final double WIDE_GAP = 0.03;
    private static final double MARGIN = 0.001;
    /** Small purchases under this share of the price are not worth it just to land nearer the floor. */
    private static final double FILLER = 0.8;

    private final Goal goal;
    private final Score now;
    private final List<Offer> purchases;
    private final List<Offer> sales;
    private final double par;
    private final double price;

    OrderBook(Goal goal, Score now, List<Offer> offers) {
        this.goal = goal;
        this.now = now;
        purchases = offers.stream()
                .filter(Offer::buys)
                .sorted(Comparator.comparingDouble(offer -> -offer.rate()))
                .toList();
        sales = offers.stream()
                .filter(offer -> !offer.buys())
                .sorted(Comparator.comparingDouble(Offer::rate))
                .toList();
        par = Math.min(goal.par(now), Float.MAX_VALUE);
        double atFloor = goal.floor() > 0 ? clearing(goal.floor()) : par;
        price = Math.max(clearing(goal.budget()), now.cost() == 0 ? atFloor : Math.min(par, atFloor));
    }

    /** What money earns at the margin, if all offers hold. */
    double price() {
        return price;
    }

    /** The best purchase and the best sale, of those that gain at the price. */
    List<Move> leaders() {
        return Stream.concat(purchases.stream().limit(1), sales.stream().limit(1))
                .filter(offer -> offer.change().net(price) > 0)
                .map(Offer::move)
                .toList();
    }

    /** Trades about {@code stride} each way, then brings the spend into the goal's window. */
    List<Move> basket(double stride) {
        Basket basket = new Basket();
        for (List<Offer> side : List.of(purchases, sales)) {
            double traded = 0;
            for (Offer offer : side) {
                if (traded >= stride || offer.change().net(price) <= 0) {
                    break;
                }
                traded += basket.take(offer) ? Math.abs(offer.change().cost()) : 0;
            }
        }
        basket.balance();
        return basket.moves;
    }

    /** The lowest price at which taking every offer that gains leaves the spend at or under {@code spend}. */
    private double clearing(double spend) {
        double cost = now.cost()
                + sales.stream().mapToDouble(offer -> offer.change().cost()).sum();
        int purchase = 0;
        int sale = sales.size() - 1;
        while (purchase < purchases.size() || sale >= 0) {
            boolean buy = sale < 0
                    || (purchase < purchases.size()
                            && purchases.get(purchase).rate() > sales.get(sale).rate());
            Offer offer = buy ? purchases.get(purchase++) : sales.get(sale--);
            cost += Math.abs(offer.change().cost());
            if (cost > spend) {
                return Math.max(0, offer.rate());
            }
        }
        return 0;
    }

    /** Moves for different users, and the score they are expected to lead to. */
    private final class Basket {
        private final List<Move> moves = new ArrayList<>();
        private final IntOpenHashSet users = new IntOpenHashSet();
        private Score expected = now;

        boolean take(Offer offer) {
            boolean free = users.add(offer.move().user());
            if (free) {
                moves.add(offer.move());
                expected = expected.plus(offer.change());
            }
            return free;
        }

        void balance() {
            // The spend is best at the floor when the margin earns less than par, and at the budget when it earns more.
            double aim = price < par
                    ? goal.floor()
                    : price > par ? goal.budget() : Math.max(goal.floor(), Math.min(goal.budget(), expected.cost()));
            // A redeemed cost is only predicted, so the aim is a little inside the window.
            double margin = goal.reserved() ? 0 : Math.min(MARGIN * goal.budget(), (goal.budget() - goal.floor()) / 2);
            boolean spendsAll = aim == goal.budget();
            aim += spendsAll ? -margin : aim == goal.floor() && aim > 0 ? margin : 0;
            double gap = aim - now.cost();
            if (Math.abs(gap) > WIDE_GAP * goal.budget() && gap > 0) {
                fill(now.cost() + PACE * gap, 0, true);
                sell(goal.budget());
                return;
            }
            sell(goal.budget() - margin);
            for (Offer sale : sales) {
                if (sale.rate() < Math.min(par, price / FILLER) && after(sale) >= aim) {
                    take(sale);
                }
            }
            fill(aim, FILLER * price, false);
            if (!goal.spendsEnough(expected.cost())) {
                land();
            }
            if (spendsAll) {
                fill(aim, par, false);
            }
        }

        private double after(Offer offer) {
            return expected.cost() + offer.change().cost();
        }

        private void sell(double limit) {
            for (int i = 0; i < sales.size() && expected.cost() > limit; i++) {
                take(sales.get(i));
            }
        }

        private void fill(double limit, double leastRate, boolean mayOvershoot) {
            for (Offer purchase : purchases) {
                if (purchase.rate() <= leastRate || (mayOvershoot && expected.cost() >= limit)) {
                    return;
                }
                if (mayOvershoot ? goal.affords(after(purchase)) : after(purchase) <= limit) {
                    take(purchase);
                }
            }
        }

        /** Crosses the floor with the one purchase that does it best, or failing that with the best that fit. */
        private void land() {
            Offer best = null;
            for (Offer purchase : purchases) {
                boolean lands = goal.spendsEnough(after(purchase))
                        && goal.affords(after(purchase))
                        && !users.contains(purchase.move().user());
                if (lands
                        && (best == null
                                || goal.prefers(expected.plus(purchase.change()), expected.plus(best.change())))) {
                    best = purchase;
                }
            }
            if (best != null) {
                take(best);
            } else {
                fill(goal.floor(), 0, true);
            }
        }
    }
}
