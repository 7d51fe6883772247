package s3ca.paper.baseline;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Prices;
import s3ca.paper.scoring.PaperEvaluator;
import s3ca.search.CouponsForAll;
import s3ca.search.PartitionedGraph;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Search;
import s3ca.simulation.Outcome;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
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
        if (find(search).isEmpty()) {
            search.progress().notice("the budget does not cover coupons for everyone and one seed");
        }
        return quietly(search);
    }

    /** The plan, with no notice if it is empty. */
    public static Plan quietly(Search search) {
        return Plan.of(find(search).union(search.graph().promised()));
    }

    /** The deployment; empty if not even one seed fits, or not all that were promised. */
    public static KeyedDeployment find(Search search) {
        Goal goal = search.goal();
        String name = "hubs for " + goal.budget() + " " + goal.costModel() + " " + search.sampling();
        return search.graph().memo(name, () -> {
            search.progress().update("Seeding the hubs", 0);
            double reserved = CouponsForAll.reserved(search);
            Queue queue = goal.affords(reserved)
                    ? search.graph().root().read((prices, totals) -> queue(prices, goal, reserved))
                    : new Queue(new int[0], new double[0]);
            if (queue.keys().length == 0) {
                return KeyedDeployment.EMPTY;
            }
            try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.SCORING)) {

                int count = goal.billing().isRandom() ? fitting(search, graph, queue) : queue.keys().length;
                return count < search.graph().totals().promises()
                        ? KeyedDeployment.EMPTY
                        : graph.byKey(graph.pruned(CouponsForAll.from(search, Arrays.copyOf(queue.keys(), count))));
            }
        });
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
    private static int fitting(Search search, ReplicatedGraph graph, Queue queue) {
        PaperEvaluator sampler = new PaperEvaluator(graph, search.goal().billing(), false);
        int[] keys = queue.keys();
        Deployment open = CouponsForAll.from(search, keys);
        Evaluator.Measurement all =
                sampler.measure(open, search.sampling().randomSeed(), Worlds.Purpose.SEARCH, Precision.ROUGH);
        double[] redeemed = sampler.gainsInTurn(open, keys, all.worlds()).stream()
                .mapToDouble(Outcome::redeemed)
                .toArray();
        Arrays.setAll(redeemed, at -> redeemed[at] + (at == 0 ? 0 : redeemed[at - 1]));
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
}
