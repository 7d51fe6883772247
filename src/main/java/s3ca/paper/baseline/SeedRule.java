package s3ca.paper.baseline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.model.Goal;
import s3ca.model.NetworkTotals;
import s3ca.model.Score;
import s3ca.model.random.Hashing;
import s3ca.search.PartitionedGraph;
import s3ca.search.Search;
import s3ca.search.coverage.LazyGreedyCoverage;
import s3ca.search.coverage.SeedPrices;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.reverse.ReverseSample;

/**
 * Seeds chosen under plain independent cascade, greedily on reverse-reachable sets.
 *
 * <p>The sample doubles until OPIM-C (Tang, Tang, Xiao and Yuan) certifies the influence maximiser to within
 * {@value #EPSILON} of 1 - 1/e, judging on a second sample, or until it reaches a size limit. Profit has no such
 * guarantee; the same rule then bounds the error of its estimated benefit.
 */
public enum SeedRule {
    /** The most users reached. */
    INFLUENCE,
    /** The most benefit less seed cost. */
    PROFIT;

    private static final double EPSILON = 0.02;
    private static final double GREEDY_SHARE = 1 - 1 / Math.E;
    private static final int FEWEST_SETS = 1 << 10;
    private static final int LEAST_SETS = 1 << 17;
    private static final int MOST_SETS = 1 << 23;
    private static final int MOST_ENTRIES = 1 << 25;
    /** One hub can eat the whole budget and leave nothing for coupons, so cheaper seeds get a turn as well. */
    private static final double[] SEED_COST_CAPS = {0.25, 0.0625};

    /**
     * Seed sets worth trying, by key; the first is the plain greedy answer. They are found once for a graph, unless the time
     * limit cut that short, and a search that finds them ready is still charged the time they took.
     *
     * @param seedCount the most seeds to pick, or 0 to try several counts
     */
    List<int[]> candidates(Search search, int seedCount) {
        record Timed(List<int[]> seedSets, long nanos) {}
        String name = this + " seeds for " + search.goal().budget() + ", " + seedCount + " and " + search.sampling();
        long asked = System.nanoTime();
        Timed timed = search.graph()
                .memo(
                        name,
                        () -> new Timed(select(search, seedCount), System.nanoTime() - asked),
                        () -> !search.outOfTime());
        search.clock().borrow(Math.max(0, timed.nanos() - (System.nanoTime() - asked)));
        return timed.seedSets();
    }

    private List<int[]> select(Search search, int seedCount) {
        NetworkTotals totals = search.graph().totals();
        SeedPrices prices = SeedPrices.of(search.graph());
        long key = Hashing.combine(search.sampling().randomSeed(), -1);
        try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.REVERSE_SAMPLING)) {
            ReverseSample.Source source =
                    ReverseSample.Source.probe(graph, this == PROFIT && totals.totalBenefit() > 0, key);
            int most = Math.max(FEWEST_SETS, Math.min(MOST_SETS, source.setsFor(MOST_ENTRIES)));
            for (int sets = Math.min(most, LEAST_SETS); ; sets = Math.min(most, 2 * sets)) {
                search.progress().update("Reverse-reachable sets", (double) sets / most);
                try (ReverseSample chooser = source.draw(Hashing.combine(key, sets), sets)) {
                    BiFunction<Double, Boolean, int[]> pick = (cap, perCost) -> LazyGreedyCoverage.pick(
                            chooser,
                            prices,
                            new Greedy(prices, search.goal(), this == PROFIT, seedCount, cap, perCost));
                    int[] seeds = pick.apply(1.0, false);
                    if (sets >= most || search.outOfTime() || isCertified(seeds, chooser, source, key, sets)) {
                        return seedCount > 0 ? List.of(seeds) : variants(seeds, pick, totals.users());
                    }
                }
            }
        }
    }

    private List<int[]> variants(int[] seeds, BiFunction<Double, Boolean, int[]> pick, int users) {
        List<int[]> orders = new ArrayList<>(List.of(seeds));
        Arrays.stream(SEED_COST_CAPS).forEach(cap -> orders.add(pick.apply(cap, false)));
        if (this == PROFIT) {
            // Under a budget, the largest profits need not be the best use of the money.
            orders.add(pick.apply(1.0, true));
        }
        return orders.stream()
                .flatMap(order -> prefixes(order, users))
                .distinct()
                .map(IntList::toIntArray)
                .toList();
    }

    private static boolean isCertified(
            int[] seeds, ReverseSample chooser, ReverseSample.Source source, long key, int sets) {
        int users = source.graph().users();
        double covered = chooser.setsCovered(seeds);
        // The judge is only sampled once the rule could be met at all.
        if (!certified(covered, covered, users)) {
            return false;
        }
        try (ReverseSample judge = source.draw(Hashing.combine(key, -sets), sets)) {
            return certified(covered, judge.setsCovered(seeds), users);
        }
    }

    /** One picking, among the users whose seed cost is at most a share of the budget. The first is picked even at a loss. */
    private static final class Greedy implements LazyGreedyCoverage.Rule {
        private final double[] seedCost;
        private final double cheapest;
        private final Goal goal;
        private final boolean forProfit;
        private final int seedCount;
        private final double cap;
        private final boolean perCost;
        private double spent;
        private int picked;

        Greedy(SeedPrices prices, Goal goal, boolean forProfit, int seedCount, double cap, boolean perCost) {
            seedCost = prices.seedCost();
            cheapest = prices.cheapest();
            this.goal = goal;
            this.forProfit = forProfit;
            this.seedCount = seedCount;
            this.cap = cap;
            this.perCost = perCost;
        }

        @Override
        public double rank(int user, Score gain) {
            boolean skipsMisfits = forProfit || seedCount > 0;
            if (!goal.affords(seedCost[user] / cap) || (skipsMisfits && !goal.affords(spent + seedCost[user]))) {
                return Double.NEGATIVE_INFINITY;
            }
            double net = gain.benefit() - (forProfit ? seedCost[user] : 0);
            return perCost ? new Score(net, seedCost[user]).rate() : net;
        }

        @Override
        public boolean buy(int user, Score gain) {
            if (!goal.affords(spent + seedCost[user]) || (picked > 0 && rank(user, gain) <= 0)) {
                return false;
            }
            spent += seedCost[user];
            picked++;
            return true;
        }

        @Override
        public double left() {
            return goal.affords(spent + cheapest) && (seedCount == 0 || picked < seedCount)
                    ? Math.max(0, goal.budget() - spent)
                    : -1;
        }
    }

    /** The paper's counts, users / 2^n, that the order reaches; profit maximisation starts from all of its order. */
    private Stream<IntList> prefixes(int[] order, int users) {
        return IntStream.iterate(this == PROFIT ? order.length : users, count -> count > 0, count -> count / 2)
                .map(count -> Math.min(count, order.length))
                .filter(count -> count > 0)
                .mapToObj(count -> new IntArrayList(order, 0, count));
    }

    /** OPIM-C's lower bound on these seeds over its upper bound on the best, failing with a chance of 1 / users. */
    private static boolean certified(double coveredWhenChosen, double coveredWhenJudged, int users) {
        double confidence = Math.log(3.0 * users * Integer.numberOfTrailingZeros(MOST_SETS));
        double lower = Math.pow(Math.sqrt(coveredWhenJudged + 2 * confidence / 9) - Math.sqrt(confidence / 2), 2)
                - confidence / 18;
        double upper =
                Math.pow(Math.sqrt(coveredWhenChosen / GREEDY_SHARE + confidence / 2) + Math.sqrt(confidence / 2), 2);
        return lower / upper >= GREEDY_SHARE - EPSILON;
    }
}
