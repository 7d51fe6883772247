package s3ca.paper.exchange;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.paper.gradient.CouponOptions;
import s3ca.paper.gradient.FractionalDeployment;
import s3ca.search.Turnover;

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
    /** A trade can be divided if its coupons cost this share of the budget. */
    private static final double LARGE = 5e-3;

    private final Contributions contributions;
    private final CouponOptions options;

    private final double budget;
    private final @Nullable Turnover turnover;
    private final PriorityQueue<Trade> purchases = new PriorityQueue<>(order(1).reversed());
    private final PriorityQueue<Trade> sales = new PriorityQueue<>(order(-1).reversed());

    private TradeFinder(Contributions contributions, double budget, @Nullable Turnover turnover) {
        this.contributions = contributions;
        this.budget = budget;
        this.turnover = turnover;
        options = contributions.options();
    }

    /** About the whole deployment that the gradient was last moved to. */
    static RankedTrades ranked(
            MovingGradient gradient, CouponCharge charge, Goal goal, Turnover.@Nullable Limit limit) {
        // The margin covers the seven digits to which options know their cost.
        double allowed = limit == null
                ? Double.POSITIVE_INFINITY
                : limit.share() * limit.from().total() * (1 - 1e-5);
        return new TradeFinder(
                        new Contributions(gradient, charge, goal, 0),
                        goal.budget(),
                        limit == null ? null : limit.from())
                .ranked(gradient.about(), allowed);
    }

    private RankedTrades ranked(FractionalDeployment whole, double allowed) {
        Turnover.Moved moved = Turnover.Moved.NOTHING;
        int seeds = 0;
        for (int user = 0; user < whole.size(); user++) {
            boolean seed = whole.seedShare()[user] == 1;
            Move given = new Move(user, seed, (seed ? whole.seedCoupons() : whole.referredCoupons())[user]);
            follow(given, seed, 1);
            follow(given, seed, -1);
            if (seed ? !contributions.mustSeed(user) : contributions.maySeed(user)) {
                follow(given, !seed, 1);
                follow(given, !seed, -1);
            }
            moved = moved.plus(moved(given));
            seeds += seed ? 1 : 0;
        }
        return new RankedTrades(
                purchases.stream().sorted(order(1)).toList(),
                sales.stream().sorted(order(-1)).toList(),
                new Turnover.Moved(Math.max(0, allowed - moved.added()), Math.max(0, allowed - moved.withdrawn())),
                seeds);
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
                Trade whole = new Trade(
                        from, to, from.equals(given), change, moved(to).minus(moved(from)), curve(from, to, change));
                // A purchase that outruns the budget is ranked by the part of it that does not.
                side.add(change.cost() > budget ? requireNonNullElse(whole.within(budget), whole) : whole);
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
        Score now = contribution(from);
        int best = -1;
        double bestRate = 0;
        int first = seed == from.seed() && direction > 0 ? held + 1 : options.lowest(user);
        int last = seed != from.seed() || direction > 0
                ? options.last(user)
                : isBetweenOptions(from, held) ? held : held - 1;
        for (int option = first; option <= last; option++) {
            double gained = contributions.benefit(user, seed, option) - now.benefit();
            double paid = contributions.cost(user, seed, option) - now.cost();
            if (direction > 0 ? paid >= 0 && gained > 0 : paid < 0) {
                double rate = direction * gained / paid;
                if (best < 0 || rate > bestRate || (rate == bestRate && paid == 0)) {
                    best = option;
                    bestRate = rate;
                }
            }
        }
        return best < 0 ? null : new Move(from.user(), seed, options.coupons(user, best));
    }

    private Score change(Move from, Move to) {
        return contribution(to).minus(contribution(from));
    }

    private Score contribution(Move move) {
        int user = move.user();
        int option = options.option(user, move.coupons());
        Score contribution = contributions.of(user, move.seed(), option);
        if (!isBetweenOptions(move, option)) {
            return contribution;
        }
        int below = options.coupons(user, option);
        double share = (double) (move.coupons() - below) / (options.coupons(user, option + 1) - below);
        return contribution
                .times(1 - share)
                .plus(contributions.of(user, move.seed(), option + 1).times(share));
    }

    private boolean isBetweenOptions(Move move, int option) {
        int user = move.user();
        return option < options.last(user) && move.coupons() > options.coupons(user, option);
    }

    /** Under a limit on the turnover nothing is divided, since only the options' stakes are known closely. */
    private @Nullable CouponCurve curve(Move from, Move to, Score change) {
        if (turnover != null || Math.abs(change.cost()) < LARGE * budget || (from.seed() && !to.seed())) {
            return null;
        }
        int user = from.user();
        int start = from.seed() == to.seed() ? from.coupons() : 0;
        int fewest = Math.min(start, to.coupons());
        int most = Math.max(start, to.coupons());
        if (most - fewest < 2
                || Math.abs(change(to.withCoupons(fewest), to.withCoupons(most)).cost()) < LARGE * budget) {
            return null;
        }
        int[] counts = IntStream.rangeClosed(options.option(user, fewest), options.option(user, most) + 1)
                .map(option -> option > options.last(user)
                        ? most
                        : Math.max(fewest, Math.min(most, options.coupons(user, option))))
                .distinct()
                .toArray();
        return new CouponCurve(
                counts,
                Arrays.stream(counts)
                        .mapToObj(count -> change(from, to.withCoupons(count)))
                        .toList());
    }

    private Turnover.Moved moved(Move move) {
        return turnover == null ? Turnover.Moved.NOTHING : turnover.moved(move, reserved(move));
    }

    private double reserved(Move move) {
        int user = move.user();
        return options.reserved(user, options.option(user, move.coupons()));
    }
}
