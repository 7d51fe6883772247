package s3ca.planner.exchange;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import s3ca.model.FractionalDeployment;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.simulation.CouponOptions;

/**
 * Lists the best purchases and sales about a deployment. Each user's options are followed along their concave hull, up and
 * down, both as they are and with their seeding switched; so each trade of a user is worse than the one that it follows.
 */
final class TradeFinder {
    /** More than this on either side are never needed in one round. */
    private static final int MOST_TRADES = 100_000;
    /** A trade is joined with the next if it is this small a share of the budget, and their rates are this near. */
    private static final double SMALL = 2e-4;

    private static final double NEAR = 0.1;

    private final Linearisation terms;
    private final CouponOptions options;
    private final double budget;
    private final @Nullable Turnover turnover;
    private final PriorityQueue<Trade> purchases = new PriorityQueue<>(order(1).reversed());
    private final PriorityQueue<Trade> sales = new PriorityQueue<>(order(-1).reversed());

    private TradeFinder(Linearisation terms, double budget, @Nullable Turnover turnover) {
        this.terms = terms;
        this.budget = budget;
        this.turnover = turnover;
        options = terms.options();
    }

    static RankedTrades ranked(
            Linearisation terms, FractionalDeployment whole, Goal goal, Turnover.@Nullable Limit limit) {
        TradeFinder finder = new TradeFinder(terms, goal.budget(), limit == null ? null : limit.from());
        for (int user = 0; user < whole.size(); user++) {
            boolean seed = whole.seedShare()[user] == 1;
            Move given = new Move(user, seed, (seed ? whole.seedCoupons() : whole.referredCoupons())[user]);
            finder.follow(given, seed, 1);
            finder.follow(given, seed, -1);
            if (seed ? !terms.mustSeed(user) : terms.maySeed(user)) {
                finder.follow(given, !seed, 1);
                finder.follow(given, !seed, -1);
            }
        }
        // The margin covers the seven digits to which options know their cost.
        double allowed = limit == null
                ? Double.POSITIVE_INFINITY
                : limit.share() * limit.from().total() * (1 - 1e-5);
        Turnover.Moved moved =
                limit == null ? Turnover.Moved.NOTHING : limit.from().moved(whole.wholeSeeds(), finder::reserved);
        return new RankedTrades(
                finder.purchases.stream().sorted(order(1)).toList(),
                finder.sales.stream().sorted(order(-1)).toList(),
                new Turnover.Moved(Math.max(0, allowed - moved.added()), Math.max(0, allowed - moved.withdrawn())),
                (int) Arrays.stream(whole.seedShare()).sum());
    }

    /** Best first, for purchases (1) or sales (-1). */
    private static Comparator<Trade> order(int direction) {
        return Comparator.comparingDouble((Trade trade) -> -direction * trade.rate())
                .thenComparingInt(trade -> trade.to().user())
                .thenComparingInt(trade -> direction * trade.to().coupons());
    }

    private void follow(Move given, boolean seed, int direction) {
        PriorityQueue<Trade> side = direction > 0 ? purchases : sales;
        Move from = given;
        Move to = next(from, seed, direction);
        while (to != null) {
            Score change = change(from, to);
            if (side.size() == MOST_TRADES
                    && direction * change.rate() < direction * side.element().rate()) {
                return;
            }
            Move after = next(to, seed, direction);
            double size = Math.abs(change.cost()) / budget;
            if (after == null
                    || size > SMALL
                    || (size > SMALL * SMALL && Math.abs(change(to, after).rate() / change.rate() - 1) > NEAR)) {
                side.add(new Trade(
                        from, to, from.equals(given), change, moved(to).minus(moved(from))));
                if (side.size() > MOST_TRADES) {
                    side.remove();
                }
                from = to;
            }
            to = after;
        }
    }

    /** The next corner of the hull among the options as a seed, or as none; null at its end. */
    private @Nullable Move next(Move from, boolean seed, int direction) {
        int user = from.user();
        int held = options.option(user, from.coupons());
        double benefit = terms.benefit(user, from.seed(), held);
        double cost = terms.cost(user, from.seed(), held);
        int best = -1;
        double bestRate = 0;
        int first = seed == from.seed() && direction > 0 ? held + 1 : options.lowest(user);
        int last = seed == from.seed() && direction < 0 ? held - 1 : options.last(user);
        for (int option = first; option <= last; option++) {
            double gained = terms.benefit(user, seed, option) - benefit;
            double paid = terms.cost(user, seed, option) - cost;
            if (direction > 0 ? paid >= 0 && gained > 0 : paid < 0) {
                double rate = direction * gained / paid;
                if (best < 0 || rate > bestRate || (rate == bestRate && paid == 0)) {
                    best = option;
                    bestRate = rate;
                }
            }
        }
        return best < 0 ? null : new Move(user, seed, options.coupons(user, best));
    }

    private Score change(Move from, Move to) {
        int user = from.user();
        int before = options.option(user, from.coupons());
        int after = options.option(user, to.coupons());
        return new Score(
                terms.benefit(user, to.seed(), after) - terms.benefit(user, from.seed(), before),
                terms.cost(user, to.seed(), after) - terms.cost(user, from.seed(), before));
    }

    private Turnover.Moved moved(Move move) {
        return turnover == null ? Turnover.Moved.NOTHING : turnover.moved(move, reserved(move));
    }

    private double reserved(Move move) {
        return options.reserved(move.user(), options.option(move.user(), move.coupons()));
    }
}
