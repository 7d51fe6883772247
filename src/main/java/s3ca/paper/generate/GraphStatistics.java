package s3ca.paper.generate;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import s3ca.model.FriendList;
import s3ca.model.random.RandomStream;
import s3ca.model.storage.Shard;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;

/** What a generated graph really is like. Its shards must have lists by rising friend. */
record GraphStatistics(long edges, int largestDegree, double exponent, double clustering) {
    private static final int WEDGES = 100_000;
    private static final int FEW_USERS = 1000;
    private static final double STEEPEST = 20;

    static GraphStatistics of(Distributed<Shard> shards, int users, long seed) {
        TreeMap<Integer, Long> histogram = new TreeMap<>();
        shards.collect(shard -> new HashMap<>(IntStream.range(0, shard.rows())
                        .boxed()
                        .collect(Collectors.groupingBy(row -> shard.row(row).size(), Collectors.counting()))))
                .forEach(part -> part.forEach((degree, count) -> histogram.merge(degree, count, Long::sum)));
        long[] wedges = shards.collect(shard -> wedges(shard, (double) WEDGES / users, seed)).stream()
                .flatMapToLong(Arrays::stream)
                .toArray();
        long closed = shards
                .collect(shard -> Arrays.stream(wedges)
                        .filter(wedge -> {
                            FriendList list = shard.friendsOf(EdgeBatch.source(wedge));
                            return Arrays.binarySearch(
                                            list.friends(),
                                            list.from(),
                                            list.from() + list.size(),
                                            EdgeBatch.target(wedge))
                                    >= 0;
                        })
                        .count())
                .stream()
                .mapToLong(Long::longValue)
                .sum();
        return new GraphStatistics(
                histogram.entrySet().stream()
                        .mapToLong(entry -> entry.getKey() * entry.getValue())
                        .sum(),
                histogram.lastKey(),
                exponent(histogram, users),
                (double) closed / Math.max(1, wedges.length));
    }

    /** Pairs of friends, equally many for each user who has two; the share that is linked is the mean local clustering. */
    private static long[] wedges(Shard shard, double perUser, long seed) {
        LongArrayList wedges = new LongArrayList();
        for (int row = 0; row < shard.rows(); row++) {
            FriendList list = shard.row(row);
            RandomStream random = new RandomStream(~seed, shard.owners()[row]);
            for (int left = (int) (perUser + random.nextDouble()); left > 0 && list.size() > 1; left--) {
                int one = random.nextInt(list.size());
                wedges.add(EdgeBatch.edge(
                        list.friend(one), list.friend((one + 1 + random.nextInt(list.size() - 1)) % list.size())));
            }
        }
        return wedges.toLongArray();
    }

    /**
     * The maximum-likelihood exponent of the degrees from the upper quartile to half the largest, above which hubs are
     * capped. A small graph has too few users for that, and is fitted from the lower quartile to the largest.
     */
    private static double exponent(TreeMap<Integer, Long> histogram, int users) {
        boolean small = users < FEW_USERS;
        int least = histogram.lastKey();
        for (long above = 0; above < users * (small ? 0.75 : 0.25) && least > 1; least--) {
            above += histogram.getOrDefault(least, 0L);
        }
        int from = Math.min(least + 1, histogram.lastKey());
        int to = !small && histogram.lastKey() > 6 * from ? histogram.lastKey() / 2 : histogram.lastKey();
        Map<Integer, Long> tail = histogram.subMap(from, true, to, true);
        double meanLog = tail.entrySet().stream()
                        .mapToDouble(entry -> entry.getValue() * Math.log(entry.getKey()))
                        .sum()
                / tail.values().stream().mapToLong(Long::longValue).sum();
        // The slope of the likelihood, which falls as the exponent grows.
        UnivariateFunction slope = exponent -> IntStream.rangeClosed(from, to)
                                .mapToDouble(degree -> Math.log(degree) * Math.pow(degree, -exponent))
                                .sum()
                        / IntStream.rangeClosed(from, to)
                                .mapToDouble(degree -> Math.pow(degree, -exponent))
                                .sum()
                - meanLog;
        if (Double.isNaN(meanLog) || slope.value(0) <= 0) {
            return 0;
        }
        return slope.value(STEEPEST) > 0 ? STEEPEST : new BrentSolver().solve(Integer.MAX_VALUE, slope, 0, STEEPEST);
    }
}
