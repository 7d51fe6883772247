package s3ca.paper.s3ca;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.NetworkTotals;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.storage.FriendLists;
import s3ca.paper.bound.UserColumns;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.PartitionedGraph;
import s3ca.search.Ranking;
import s3ca.search.Search;

/**
 * The queue of pivots: each user as a seed with no coupon or one, whichever has the higher stand-alone rate, by falling
 * rate. Executors rank all users; the driver holds only the head of the queue, as much as the money left could buy.
 */
final class Pivots {
    private static final int LEAST_PAGE = 256;

    /** A pivot and its stand-alone value. */
    record Pivot(int user, int coupons, Score alone) {}

    /** The expected benefit and cost of each user's first coupon. */
    private record FirstCoupons() implements PartitionedGraph.Pass<NetworkTotals, UserColumns, double[][]> {
        static final int BENEFIT = 0;
        static final int COST = 1;

        @Override
        public UserColumns scan(FriendLists shard, Prices prices, NetworkTotals totals) {
            UserColumns part = UserColumns.blank(shard, 2);
            for (int row = 0; row < shard.rows(); row++) {
                part.columns()[BENEFIT][row] = CouponArithmetic.firstCoupon(shard.row(row), prices.benefit());
                part.columns()[COST][row] = CouponArithmetic.firstCoupon(shard.row(row), prices.couponCost());
            }
            return part;
        }

        @Override
        public double[][] combine(Prices prices, NetworkTotals totals, Iterator<UserColumns> parts) {
            return UserColumns.scatter(parts, new double[prices.size()], new double[prices.size()]);
        }
    }

    private final Search search;
    private final WorkingSetScorer scorer;
    private final IntOpenHashSet taken = new IntOpenHashSet();
    private final Deque<Pivot> head = new ArrayDeque<>();
    private boolean drained;

    /** Queues everyone who is not a seed of {@code start}. */
    Pivots(Search search, WorkingSetScorer scorer, Deployment start) {
        this.search = search;
        this.scorer = scorer;
        Arrays.stream(start.seeds()).forEach(seed -> taken.add(scorer.users().key(seed)));
    }

    /** The next pivots that fit into {@code left}, enough to spend {@code spend} where there are so many. */
    List<Pivot> upcoming(double left, double spend, int most) {
        head.removeIf(pivot -> pivot.alone().cost() > left);
        if (!drained && head.stream().mapToDouble(pivot -> pivot.alone().cost()).sum() <= spend) {
            refill(left);
        }
        List<Pivot> upcoming = new ArrayList<>();
        double cost = 0;
        for (Pivot pivot : head) {
            upcoming.add(pivot);
            if (cost > spend || upcoming.size() > most) {
                break;
            }
            cost += pivot.alone().cost();
        }
        return upcoming;
    }

    /** Takes the first pivot off the queue for good. */
    void pop() {
        taken.add(scorer.users().key(head.remove().user()));
    }

    /** Lets a popped pivot come back with the next page. */
    void requeue(int user) {
        taken.remove(scorer.users().key(user));
        drained = false;
    }

    private void refill(double left) {
        int[] gone = taken.intStream().sorted().toArray();
        PartitionedGraph graph = search.graph();
        List<Ranking.Entry> page = graph.memo(
                        "first coupons", () -> graph.root().sweep(new FirstCoupons()))
                .read((prices, first) -> rank(prices, first, gone, left));
        drained = page.size() < LEAST_PAGE;
        int[] users = scorer.loader().admit(Ranking.keys(page));
        head.clear();
        IntArrayList buyable = new IntArrayList();
        double cost = 0;
        for (int i = 0; i < users.length; i++) {
            Ranking.Entry entry = page.get(i);
            head.add(new Pivot(users[i], entry.coupons(), new Score(entry.benefit(), entry.cost())));
            if (cost <= left) {
                buyable.add(users[i]);
            }
            cost += entry.cost();
        }
        scorer.loader().pullIfRoom(buyable.toIntArray());
    }

    private static List<Ranking.Entry> rank(Prices prices, double[][] first, int[] gone, double left) {
        Ranking ranking = new Ranking(left, LEAST_PAGE);
        int nextGone = 0;
        for (int user = 0; user < prices.size(); user++) {
            if (nextGone < gone.length && gone[nextGone] == user) {
                nextGone++;
            } else if (prices.canSeed()[user] && prices.seedCost()[user] <= left) {
                Ranking.Entry bare = new Ranking.Entry(user, 0, prices.benefit()[user], prices.seedCost()[user]);
                Ranking.Entry holding = new Ranking.Entry(
                        user,
                        1,
                        bare.benefit() + first[FirstCoupons.BENEFIT][user],
                        bare.cost() + first[FirstCoupons.COST][user]);
                boolean better = prices.couponLimit(user) > 0 && holding.cost() <= left && holding.rate() > bare.rate();
                // Someone worth nothing is still a pivot, at the very end: their coupons may be worth a lot.
                boolean worthless = !better && bare.benefit() == 0 && prices.couponLimit(user) > 0;
                ranking.offer(
                        better
                                ? holding
                                : worthless ? new Ranking.Entry(user, 0, Double.MIN_NORMAL, bare.cost()) : bare);
            }
        }
        return ranking.bestFirst();
    }
}
