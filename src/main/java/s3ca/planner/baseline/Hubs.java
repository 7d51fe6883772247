package s3ca.planner.baseline;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.NetworkTotals;
import s3ca.model.Prices;
import s3ca.model.storage.Subgraph;
import s3ca.planner.PartitionedGraph;
import s3ca.planner.Plan;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.montecarlo.WorldCascade;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/**
 * The rule of thumb: a coupon for every friend of every user, and as many of the best-connected users as fit for seeds.
 * Users who may not be seeded, or whose seed cost no longer fits, are passed over. Under redeemed cost one job follows the
 * seeds in turn through each world, which takes as long as one cascade from all of them.
 */
public final class Hubs implements Planner {
    /** Users by key, the promised and then the best connected first, and what it costs to seed all up to each. */
    private record Queue(int[] keys, double[] spent) implements Serializable {}

    @Override
    public Plan plan(Search search) {
        KeyedDeployment found = find(search);
        if (found.isEmpty()) {
            search.progress().notice("the budget does not cover coupons for everyone and one seed");
        }
        return Plan.of(found.union(search.graph().promised()));
    }

    /** The deployment; empty if not even one seed fits, or not all that were promised. */
    public static KeyedDeployment find(Search search) {
        Goal goal = search.goal();
        String name = "hubs for " + goal.budget() + " " + goal.costModel() + " " + search.sampling();
        return search.graph().memo(name, () -> {
            search.progress().update("Seeding the hubs", 0);
            double reserved =
                    goal.billing().reserves() ? goal.billing().cost(reservedForAll(search.graph(), goal), 0) : 0;
            Queue queue = goal.affords(reserved)
                    ? search.graph().root().read((prices, totals) -> queue(prices, goal, reserved))
                    : new Queue(new int[0], new double[0]);
            if (queue.keys().length == 0) {
                return KeyedDeployment.EMPTY;
            }
            Subgraph.Selection everyone =
                    Subgraph.Selection.everyone(search.graph().totals().users());
            try (ReplicatedGraph graph = search.graph().replicate(everyone, PartitionedGraph.Use.SCORING)) {
                Deployment open = graph.read((replica, share) -> Deployment.of(user -> false, limits(replica.graph())));
                int count = goal.billing().isRandom() ? fitting(search, graph, open, queue) : queue.keys().length;
                return count < search.graph().totals().promises()
                        ? KeyedDeployment.EMPTY
                        : graph.byKey(graph.pruned(seeded(open, Arrays.copyOf(queue.keys(), count))));
            }
        });
    }

    /**
     * The reserved cost of coupons for everyone, or some of it that is beyond the budget. It is summed in fixed point, rounded up, so
     * that shards can come in any order.
     */
    private static double reservedForAll(PartitionedGraph graph, Goal goal) {
        double unit = goal.budget() * 0x1p-50;
        long most = 1L << 51;
        PartitionedGraph.Scan<NetworkTotals, Long> ofShard = (shard, prices, totals) -> {
            CouponArithmetic arithmetic = new CouponArithmetic(CouponArithmetic.EXACT);
            long units = 0;
            for (int row = 0; row < shard.rows() && units < most; row++) {
                double cost = arithmetic.expected(
                        shard.row(row), prices.couponLimit(shard.owners()[row]), friend -> prices.couponCost()[friend]);
                units += (long) Math.min((double) most, Math.ceil(cost / unit));
            }
            return units;
        };
        // In a shallow campaign one shard settles it, which spares a pass.
        boolean beyond = graph.root().scanOne(ofShard).orElse(0L) >= most;
        return unit * (beyond ? most : graph.root().scan(ofShard).stream().reduce(0L, (a, b) -> Math.min(most, a + b)));
    }

    private static Queue queue(Prices prices, Goal goal, double reserved) {
        int[] users = IntStream.range(0, prices.size())
                .filter(user -> prices.canSeed()[user])
                .toArray();
        IntArrays.radixSortIndirect(
                users,
                IntStream.range(0, prices.size())
                        .map(user -> prices.mustSeed()[user] ? Integer.MIN_VALUE : -prices.degree()[user])
                        .toArray(),
                true);
        IntArrayList keys = new IntArrayList();
        DoubleArrayList spent = new DoubleArrayList();
        double total = reserved;
        for (int user : users) {
            if (goal.affords(total + prices.seedCost()[user])) {
                total += prices.seedCost()[user];
                keys.add(user);
                spent.add(total);
            } else if (prices.mustSeed()[user]) {
                return new Queue(new int[0], new double[0]);
            }
        }
        return new Queue(keys.toIntArray(), spent.toDoubleArray());
    }

    /** How many of the queue fit with the coupons that they set off. The budget check has the last word. */
    private static int fitting(Search search, ReplicatedGraph graph, Deployment open, Queue queue) {
        Evaluator sampler = new Evaluator(graph, search.goal().billing(), false);
        int[] keys = queue.keys();
        Evaluator.Measurement all = sampler.measure(
                seeded(open, keys), search.sampling().randomSeed(), Worlds.Purpose.SEARCH, Precision.ROUGH);
        Worlds worlds = all.worlds();
        double[] redeemed = sampler.meanOver(
                worlds,
                (replica, from, to) -> new WorldCascade(replica.graph())
                        .redeemedBySeeds(limits(replica.graph()), keys, worlds, from, to));
        double margin =
                Precision.ERRORS_OF_MARGIN * all.profile().standardError().redeemed();
        double share = search.goal().billing().redeemedShare();
        int count = keys.length;
        while (count > 0
                && !search.goal()
                        .affords(queue.spent()[count - 1]
                                + share * redeemed[count - 1]
                                + share * Math.min(margin, redeemed[count - 1]))) {
            count--;
        }
        return count;
    }

    private static Deployment seeded(Deployment open, int[] seeds) {
        return open.with(Arrays.stream(seeds)
                .mapToObj(seed -> open.given(seed).withSeed(true))
                .toList());
    }

    private static int[] limits(Subgraph graph) {
        return IntStream.range(0, graph.size()).map(graph::couponLimit).toArray();
    }
}
