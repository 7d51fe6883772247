package s3ca.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.NetworkTotals;

/** Deployments in which every user holds a coupon for each friend, as far as their limit allows. Only the seeds are left to choose. */
public final class CouponsForAll {
    private CouponsForAll() {}

    /** With these seeds, by key. Users whom they cannot reach hold coupons too. */
    public static Deployment from(Search search, int[] seeds) {
        Deployment unseeded = search.graph()
                .memo(
                        "coupons for all",
                        () -> search.graph()
                                .root()
                                .read((prices, totals) -> Deployment.of(
                                        user -> false,
                                        IntStream.range(0, prices.size())
                                                .map(prices::couponLimit)
                                                .toArray())));
        return unseeded.with(Arrays.stream(seeds)
                .mapToObj(seed -> unseeded.given(seed).withSeed(true))
                .toList());
    }

    /** What they are charged whatever the seeds, or some of it that is beyond the budget. */
    public static double reserved(Search search) {
        Goal goal = search.goal();
        return goal.billing().reserves()
                ? goal.billing()
                        .cost(
                                search.graph()
                                        .memo(
                                                "reserved for all, up to " + goal.budget(),
                                                () -> sum(search.graph(), goal)),
                                0)
                : 0;
    }

    /** In fixed point, rounded up, so that shards can come in any order. */
    private static double sum(PartitionedGraph graph, Goal goal) {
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
}
