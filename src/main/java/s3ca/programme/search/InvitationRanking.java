package s3ca.programme.search;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.util.function.IntFunction;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.search.Ranking;

/**
 * Ranks the users who could be invited, and the seeds who could have more coupons. An invitation comes with the largest limit that fits.
 * Where the coupons pay less than the user alone, they are a second purchase with their own place.
 *
 * @param room what one invitation may be estimated to cost
 * @param worth the estimated cost of all that are wanted
 * @param tooDear rows that were tried and did not fit; their users are only offered fewer coupons
 */
record InvitationRanking(Goal goal, Order order, double room, double worth, Deployment tooDear)
        implements Serializable {
    private static final int LEAST_LISTED = 2048;

    /** Who comes first. */
    enum Order {
        /** Those who bring most for their cost. */
        RATE,
        /** The same, with no coupons. */
        RATE_ALONE,
        /** Those who bring most. */
        BENEFIT,
        /** Those with most friends. */
        FRIENDS
    }

    /** Runs on an executor. */
    Steps rank(Subgraph graph, PathValues.Question question) {
        PathValues values = new PathValues(graph, question);
        Deployment deployment = question.deployment();
        Ranking ranking = new Ranking(worth, LEAST_LISTED);
        for (int user = 0; user < graph.size(); user++) {
            if (graph.prices().maySeed(user, goal)) {
                offer(graph, values, deployment.given(user), ranking);
            }
        }
        Steps.Builder steps = new Steps.Builder(graph, values, goal.budget());
        Int2IntOpenHashMap listed = new Int2IntOpenHashMap();
        for (Ranking.Entry entry : ranking.bestFirst()) {
            int user = entry.key();
            Move to = new Move(user, true, entry.coupons());
            steps.add(listed.containsKey(user) ? to.withCoupons(listed.get(user)) : deployment.given(user), to);
            listed.put(user, to.coupons());
        }
        return steps.build();
    }

    private void offer(Subgraph graph, PathValues values, Move now, Ranking ranking) {
        int user = now.user();
        int held = now.isNothing() ? graph.prices().participation().commonCoupons(user) : now.coupons();
        Move barred = tooDear.given(user);
        int most = order == Order.RATE_ALONE ? 0 : barred.seed() ? barred.coupons() - 1 : Prices.UNLIMITED;
        Move full = fullest(graph, values, now, most);
        if (most < 0
                || (now.seed() && full.coupons() <= held)
                || values.change(now, full).cost() > room) {
            return;
        }
        Move plain = full.withCoupons(graph.allowedUpTo(user, Math.min(held, full.coupons())));
        Score alone = values.change(now, plain);
        if (order == Order.RATE
                && !now.seed()
                && !plain.equals(full)
                && alone.benefit() > 0
                && alone.rate() > values.change(now, full).rate()) {
            offer(plain, alone, graph, ranking);
            offer(full, values.change(plain, full), graph, ranking);
        } else {
            offer(full, values.change(now, full), graph, ranking);
        }
    }

    /** The user as a seed with the largest allowed limit, up to some, whose cost is within the room. */
    private Move fullest(Subgraph graph, PathValues values, Move now, int most) {
        IntFunction<Move> upTo = limit -> new Move(now.user(), true, graph.allowedUpTo(now.user(), limit));
        int high = Math.max(0, Math.min(most, graph.couponLimit(now.user())));
        int low = values.change(now, upTo.apply(high)).cost() <= room ? high : 0;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (values.change(now, upTo.apply(middle)).cost() <= room) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return upTo.apply(low);
    }

    private void offer(Move row, Score change, Subgraph graph, Ranking ranking) {
        double cost = Math.max(Goal.ROUNDING * goal.budget(), change.cost());
        double rank = switch (order) {
            case RATE, RATE_ALONE -> change.benefit() / cost;
            case BENEFIT -> change.benefit();
            case FRIENDS -> graph.prices().degree()[row.user()];
        };
        if (change.benefit() > 0) {
            ranking.offer(new Ranking.Entry(row.user(), row.coupons(), rank * cost, cost));
        }
    }
}
