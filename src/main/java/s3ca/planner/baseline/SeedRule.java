package s3ca.planner.baseline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.model.Goal;
import s3ca.model.NetworkTotals;
import s3ca.model.random.Hashing;
import s3ca.planner.Search;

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
    private static final int FIRST_SETS = 1 << 10;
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
        double[] seedCost = search.graph()
                .root()
                .read((prices, unused) -> IntStream.range(0, prices.size())
                        .mapToDouble(
                                user -> prices.canSeed()[user] ? prices.seedCost()[user] : Double.POSITIVE_INFINITY)
                        .toArray());
        boolean byBenefit = this == PROFIT && totals.totalBenefit() > 0;
        ReachableSets chooser = new ReachableSets(
                search.graph(), Hashing.combine(search.sampling().randomSeed(), -1), byBenefit);
        ReachableSets judge = new ReachableSets(
                search.graph(), Hashing.combine(search.sampling().randomSeed(), -2), byBenefit);
        chooser.growTo(FIRST_SETS);
        int most =
                (int) Math.max(FIRST_SETS, Math.min(MOST_SETS, (long) MOST_ENTRIES * FIRST_SETS / chooser.entries()));
        int sets = Math.min(most, LEAST_SETS);
        while (true) {
            search.progress().update("Reverse-reachable sets", (double) sets / most);
            chooser.growTo(sets);
            LazyGreedyCoverage coverage = new LazyGreedyCoverage(chooser, totals.users());
            double perSet = byBenefit ? totals.totalBenefit() / sets : 1;
            Greedy greedy = new Greedy(this == PROFIT, coverage, seedCost, perSet, search.goal(), seedCount);
            int[] seeds = greedy.pick(1, false);
            int covered = chooser.covered(seeds);
            boolean last = sets >= most || search.outOfTime();
            // The judge is only sampled once the rule could be met at all.
            if (!last && certified(covered, covered, totals.users())) {
                judge.growTo(sets);
                last = certified(covered, judge.covered(seeds), totals.users());
            }
            if (last) {
                if (seedCount > 0) {
                    return List.of(seeds);
                }
                List<int[]> orders = new ArrayList<>(List.of(seeds));
                Arrays.stream(SEED_COST_CAPS).forEach(cap -> orders.add(greedy.pick(cap, false)));
                if (this == PROFIT) {
                    // Under a budget, the largest profits need not be the best use of the money.
                    orders.add(greedy.pick(1, true));
                }
                return orders.stream()
                        .flatMap(order -> prefixes(order, totals.users()))
                        .distinct()
                        .map(IntList::toIntArray)
                        .toList();
            }
            sets = Math.min(most, 2 * sets);
        }
    }

    /**
     * Picks seeds on one sample.
     *
     * @param perSet what covering one set is worth
     */
    private record Greedy(
            boolean forProfit,
            LazyGreedyCoverage coverage,
            double[] seedCost,
            double perSet,
            Goal goal,
            int seedCount) {
        /** Among the users whose seed cost is at most {@code cap} of the budget. */
        int[] pick(double cap, boolean perCost) {
            IntToDoubleFunction charge = user -> !goal.affords(seedCost[user] / cap)
                    ? Double.POSITIVE_INFINITY
                    : forProfit ? seedCost[user] / perSet : 0;
            return coverage.greedy(
                    new LazyGreedyCoverage.Rule(charge, perCost, forProfit || seedCount > 0),
                    seedCost,
                    goal,
                    seedCount > 0 ? seedCount : Integer.MAX_VALUE);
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
    private static boolean certified(int coveredWhenChosen, int coveredWhenJudged, int users) {
        double confidence = Math.log(3.0 * users * Integer.numberOfTrailingZeros(MOST_SETS));
        double lower = Math.pow(Math.sqrt(coveredWhenJudged + 2 * confidence / 9) - Math.sqrt(confidence / 2), 2)
                - confidence / 18;
        double upper =
                Math.pow(Math.sqrt(coveredWhenChosen / GREEDY_SHARE + confidence / 2) + Math.sqrt(confidence / 2), 2);
        return lower / upper >= GREEDY_SHARE - EPSILON;
    }
}
