package s3ca.paper.plus;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.FriendList;
import s3ca.model.Goal;
import s3ca.model.NetworkTotals;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.storage.FriendLists;
import s3ca.model.storage.Subgraph;
import s3ca.paper.baseline.SeedsOnly;
import s3ca.paper.bound.UserColumns;
import s3ca.search.PartitionedGraph;
import s3ca.search.Search;

/**
 * Leaves out of a large graph the users who cannot pay if money earns at least some price at the margin, which makes a
 * shallow campaign quick. Passes over the partitions give each user an optimistic worth, with no overlap between
 * cascades. Those worth their seed cost stay, and so do the holders whom they reach often enough to pay for a coupon.
 * Where worth keeps growing from hop to hop, or much of the graph stays, the answer is the whole graph.
 *
 * <p>The rule is our own, and a heuristic. It takes at most {@value #MOST_HOPS} passes over all edges, and then one job
 * for each hop from the seeds that stay.
 */
final class Screening {
    private static final long FEW_EDGES = 2_000_000;
    private static final double MARGIN = 0.95;
    private static final int MOST_HOPS = 6;
    private static final int MOST_LEVELS = 12;
    /** Worth has stopped growing once a hop adds less than this share of all benefit. */
    private static final double SETTLED = 0.005;
    /** A holder who is reached more rarely than this is left out even if their coupons cost nothing until used. */
    private static final double RARE = 1e-4;

    private static final double MOST_SHARE_OF_EDGES = 0.25;

    /**
     * By user: their benefit and all that their coupons could net, and the best benefit per cost of those coupons.
     *
     * @param total the sum of the first
     */
    private record Worth(double[] net, double[] bestRate, double total) implements Serializable {}

    /** One more hop. Coupons go to the head of a list, so no count nets more than the best head does. */
    private record Hop<T>(double price) implements PartitionedGraph.Pass<T, UserColumns, Worth> {
        private static final int NET = 0;
        private static final int BEST_RATE = 1;

        @Override
        public UserColumns scan(FriendLists shard, Prices prices, T earlier) {
            double[] worth = earlier instanceof Worth known ? known.net() : prices.benefit();
            UserColumns part = UserColumns.blank(shard, 2);
            for (int row = 0; row < shard.rows(); row++) {
                FriendList list = prices.couponLimit(shard.owners()[row]) == 0 ? FriendList.EMPTY : shard.row(row);
                double gain = 0;
                double cost = 0;
                double most = 0;
                double bestRate = 0;
                for (int position = 0; position < list.size(); position++) {
                    gain += list.probability(position) * worth[list.friend(position)];
                    cost += list.probability(position) * prices.couponCost()[list.friend(position)];
                    most = gain - price * cost > most ? gain - price * cost : most;
                    bestRate = gain > bestRate * cost ? gain / cost : bestRate;
                }
                part.columns()[NET][row] = prices.benefit()[shard.owners()[row]] + most;
                part.columns()[BEST_RATE][row] = bestRate;
            }
            return part;
        }

        @Override
        public Worth combine(Prices prices, T earlier, Iterator<UserColumns> parts) {
            double[][] columns = UserColumns.scatter(parts, prices.benefit().clone(), new double[prices.size()]);
            return new Worth(
                    columns[NET],
                    columns[BEST_RATE],
                    Arrays.stream(columns[NET]).sum());
        }
    }

    /** Chances of being reached, in units of {@link #UNIT} so that the order of a sum does not matter. */
    private record Inflow(int[] users, long[] units, float[] needed, long edges) implements Serializable {
        static final double UNIT = 0x1p-30;
    }

    private Screening() {}

    /** Money can hardly earn less at the margin than it does on seeds alone. 0 for a graph that is not worth screening. */
    static double leastPrice(Search search) {
        if (search.graph().totals().edges() <= FEW_EDGES) {
            return 0;
        }
        return MARGIN * Math.max(SeedsOnly.marginalRate(search), search.goal().par(Score.ZERO));
    }

    static Subgraph.Selection select(Search search, double price) {
        PartitionedGraph graph = search.graph();
        Goal goal = search.goal();
        NetworkTotals totals = graph.totals();
        if (price == 0) {
            return Subgraph.Selection.everyone(totals.users());
        }
        search.progress().update("Screening", 0);
        PartitionedGraph.Resident<Worth> worth = graph.root().sweep(new Hop<>(price));
        try {
            double before = totals.totalBenefit();
            for (int hop = 1; hop <= MOST_HOPS; hop++) {
                search.progress().update("Screening", (double) hop / MOST_HOPS);
                double total = worth.read((prices, known) -> known.total());
                if (total - before <= SETTLED * totals.totalBenefit()) {
                    return follow(worth, totals, goal, price);
                }
                if (total > 1.5 * totals.totalBenefit() || hop == MOST_HOPS) {
                    break;
                }
                before = total;
                try (PartitionedGraph.Resident<Worth> earlier = worth) {
                    worth = earlier.sweep(new Hop<>(price));
                }
            }
            return Subgraph.Selection.everyone(totals.users());
        } finally {
            worth.close();
        }
    }

    private static Subgraph.Selection follow(
            PartitionedGraph.Resident<Worth> worth, NetworkTotals totals, Goal goal, double price) {
        int[] seeds = worth.read((prices, known) -> IntStream.range(0, prices.size())
                .filter(user -> prices.maySeed(user, goal)
                        && (prices.mustSeed()[user]
                                || (known.net()[user] > 0 && known.net()[user] >= price * prices.seedCost()[user])))
                .toArray());
        Subgraph.Selection selection = Subgraph.Selection.everyone(0);
        Int2LongOpenHashMap inflow = new Int2LongOpenHashMap();
        int[] level = seeds;
        Arrays.stream(seeds).forEach(seed -> inflow.put(seed, (long) (1 / Inflow.UNIT)));
        long edges = 0;
        for (int depth = 0; level.length > 0; depth++) {
            Arrays.stream(level).forEach(selection.holders()::set);
            int[] senders = level;
            double[] chances = Arrays.stream(level)
                    .mapToDouble(user -> Math.min(1, inflow.get(user) * Inflow.UNIT))
                    .toArray();
            List<Inflow> parts =
                    worth.scan((shard, prices, known) -> send(shard, known, senders, chances, goal, price));
            IntArrayList next = new IntArrayList();
            for (Inflow part : parts) {
                edges += part.edges();
                for (int i = 0; i < part.users().length; i++) {
                    int user = part.users()[i];
                    double chance = (inflow.addTo(user, part.units()[i]) + part.units()[i]) * Inflow.UNIT;
                    if (chance >= part.needed()[i] && !selection.holders().get(user)) {
                        next.add(user);
                    }
                }
            }
            if (edges > MOST_SHARE_OF_EDGES * totals.edges() || depth == MOST_LEVELS) {
                return Subgraph.Selection.everyone(totals.users());
            }
            level = next.intStream().sorted().distinct().toArray();
        }
        return selection;
    }

    /** What the senders in a shard pass on to friends whose own coupons could pay. */
    private static Inflow send(
            FriendLists shard, Worth worth, int[] senders, double[] chances, Goal goal, double price) {
        Int2LongOpenHashMap sent = new Int2LongOpenHashMap();
        long edges = 0;
        for (int i = 0; i < senders.length; i++) {
            FriendList list = shard.friendsOf(senders[i]);
            edges += list.size();
            for (int position = 0; position < list.size() && worth.bestRate()[senders[i]] >= price; position++) {
                if (worth.bestRate()[list.friend(position)] >= price) {
                    sent.addTo(list.friend(position), (long)
                            Math.ceil(chances[i] * list.probability(position) / Inflow.UNIT));
                }
            }
        }
        int[] users = sent.keySet().toIntArray();
        float[] needed = new float[users.length];
        for (int i = 0; i < users.length; i++) {
            needed[i] = (float) Math.max(RARE, goal.billing().reservedShare() * price / worth.bestRate()[users[i]]);
        }
        return new Inflow(users, Arrays.stream(users).mapToLong(sent::get).toArray(), needed, edges);
    }
}
