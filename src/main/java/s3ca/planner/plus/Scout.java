package s3ca.planner.plus;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.FriendList;
import s3ca.model.Goal;
import s3ca.model.Prices;
import s3ca.model.Shard;
import s3ca.planner.PartitionedGraph;
import s3ca.planner.Ranking;
import s3ca.planner.Search;
import s3ca.planner.UserColumns;

/**
 * Chooses the working set. Executors value every user as a seed, with coupons for all who follow over a few hops; the
 * driver pulls the best of them, then the friend lists that their cascades are likeliest to pass through.
 */
final class Scout {
    private static final int HOPS = 4;
    private static final double BUDGETS_OF_CANDIDATES = 2;
    private static final int LEAST_CANDIDATES = 2000;
    private static final int LEVELS = 8;
    private static final double LEAST_FLOW = 1e-4;
    private static final double OPTIMISM = 4;

    /** One more hop of each user's worth, net of coupons at a price. */
    private record Hop<T>(double price) implements PartitionedGraph.Pass<T, UserColumns, double[]> {
        @Override
        public UserColumns scan(Shard shard, Prices prices, T earlier) {
            double[] worth = earlier instanceof double[] values ? values : prices.benefit();
            UserColumns part = UserColumns.blank(shard, 1);
            for (int row = 0; row < shard.rows(); row++) {
                FriendList list = shard.row(row);
                double coupons = prices.couponLimit(shard.owners()[row]);
                double onward = 0;
                for (int position = 0; position < list.size() && coupons > 0; position++) {
                    int friend = list.friend(position);
                    onward += Math.min(coupons, list.probability(position))
                            * Math.max(0, worth[friend] - price * prices.couponCost()[friend]);
                    coupons -= list.probability(position);
                }
                part.columns()[0][row] = prices.benefit()[shard.owners()[row]] + onward;
            }
            return part;
        }

        @Override
        public double[] combine(Prices prices, T earlier, Iterator<UserColumns> parts) {
            return UserColumns.scatter(parts, prices.benefit().clone())[0];
        }
    }

    private Scout() {}

    /**
     * Widens the working set for a search in which money is expected to earn {@code price} at the margin, and returns the
     * candidate seeds, best first.
     */
    static int[] explore(Search search, double price) {
        double budget = search.goal().budget();
        List<int[]> rankings = new ArrayList<>();
        PartitionedGraph.Resident<double[]> worth = search.graph().root().sweep(new Hop<>(price));
        for (int hop = 1; hop <= HOPS; hop++) {
            search.progress().update("Scouting", 0.5 * hop / HOPS);
            if (hop > 1) {
                try (PartitionedGraph.Resident<double[]> earlier = worth) {
                    worth = earlier.sweep(new Hop<>(price));
                }
            }
            if (Integer.bitCount(hop) == 1) {
                rankings.add(worth.read((prices, values) -> rank(prices, values, budget)));
            }
        }
        worth.close();
        IntLinkedOpenHashSet inTurn = new IntLinkedOpenHashSet();
        for (int place = 0;
                place
                        < rankings.stream()
                                .mapToInt(ranking -> ranking.length)
                                .max()
                                .orElse(0);
                place++) {
            for (int[] ranking : rankings) {
                if (place < ranking.length) {
                    inTurn.add(ranking[place]);
                }
            }
        }
        double bestReturn = search.graph().market().bestReturn();
        double least = search.goal().reserved()
                ? Math.max(LEAST_FLOW, Math.min(0.1, price / (OPTIMISM * bestReturn)))
                : LEAST_FLOW;
        int[] candidates = search.explorer().pullIfRoom(search.explorer().admit(inTurn.toIntArray()), 0.5);
        follow(search, candidates, least);
        return candidates;
    }

    private static int[] rank(Prices prices, double[] worth, double budget) {
        Ranking ranking = new Ranking(BUDGETS_OF_CANDIDATES * budget, LEAST_CANDIDATES);
        for (int user = 0; user < prices.size(); user++) {
            if (prices.canSeed()[user] && prices.seedCost()[user] <= budget * (1 + Goal.ROUNDING)) {
                ranking.offer(new Ranking.Entry(user, 0, worth[user], prices.seedCost()[user]));
            }
        }
        return Ranking.keys(ranking.bestFirst());
    }

    /** Pulls, level by level, the users whom the candidates together would reach with at least this chance. */
    private static void follow(Search search, int[] candidates, double least) {
        double[] inflow = new double[search.users().size()];
        BitSet followed = new BitSet();
        for (int candidate : candidates) {
            inflow[candidate] = 1;
        }
        int[] level = candidates;
        for (int depth = 0; depth < LEVELS && level.length > 0 && !search.outOfTime(); depth++) {
            search.progress().update("Scouting", 0.5 + 0.5 * depth / LEVELS);
            double[] flow = Arrays.copyOf(inflow, search.users().size());
            for (int user : level) {
                followed.set(user);
                FriendList list = search.users().friendsOf(user);
                for (int position = 0; position < list.size(); position++) {
                    flow[list.friend(position)] += Math.min(1, inflow[user]) * list.probability(position);
                }
            }
            int[] next = IntStream.range(0, flow.length)
                    .filter(user -> flow[user] >= least
                            && !followed.get(user)
                            && search.prices().couponLimit(user) > 0)
                    .toArray();
            IntArrays.stableSort(next, (a, b) -> Double.compare(flow[b], flow[a]));
            level = search.explorer().pullIfRoom(next, 0.5);
            inflow = Arrays.copyOf(flow, search.users().size());
        }
    }
}
