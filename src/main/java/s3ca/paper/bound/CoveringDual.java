package s3ca.paper.bound;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import s3ca.model.random.Hashing;
import s3ca.search.coverage.SeedPrices;
import s3ca.simulation.reverse.CandidateSets;
import s3ca.simulation.reverse.SeedShares;

/**
 * Solves the linear relaxation of the covering problem among a few candidates, by coordinate ascent. Each candidate in turn takes the
 * share at which the open worth of their sets equals their charge. How open each set then is, is the dual solution.
 *
 * <p>Sets close gradually, which smooths the problem. That costs a little tightness and no validity, since any shares give a bound. Sets
 * that hold the same candidates are taken as one group.
 */
final class CoveringDual {
    /** Soft sets let shares move quickly from one candidate to another, and the last value keeps the bound close. */
    private static final double[] SOFTNESS = {1, 0.3, 0.1};

    private static final int MOST_SWEEPS = 30;
    private static final int FEW_SWEEPS = 4;
    private static final int MOST_STEPS = 16;
    /** The share of a charge within which a candidate is balanced, and that of the surplus which is worth another sweep. */
    private static final double BALANCED = 1e-3;

    private static final double SETTLED = 5e-4;

    private final CandidateSets sets;
    private final SeedPrices prices;
    private final int[] groupOf;
    /** By candidate, their groups. */
    private final int[][] groups;

    private final double[] shares;
    /** By group, the sum of its candidates' shares. */
    private final double[] depth;

    private final double[] worth;
    /** In pairs, the depth and the worth of those groups of one candidate that the others alone do not close. */
    private double[] exposed = new double[0];

    private int exposedSize;
    private double softness;
    private double slope;

    CoveringDual(CandidateSets sets, SeedPrices prices, double price) {
        this.sets = sets;
        this.prices = prices;
        shares = new double[sets.candidates().length];
        long[] patterns = new long[sets.count()];
        for (int position = 0; position < shares.length; position++) {
            long mark = Hashing.combine(0, position);
            setsOf(position).forEach(set -> patterns[set] += mark);
        }
        Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        groupOf = Arrays.stream(patterns)
                .mapToInt(pattern -> numbers.computeIfAbsent(pattern, (long unseen) -> numbers.size()))
                .toArray();
        int[] lastSeen = new int[numbers.size()];
        groups = new int[shares.length][];
        for (int position = 0; position < shares.length; position++) {
            IntArrayList own = new IntArrayList();
            for (int at = sets.offsets()[position]; at < sets.offsets()[position + 1]; at++) {
                int group = groupOf[sets.sets()[at]];
                if (lastSeen[group] <= position) {
                    lastSeen[group] = position + 1;
                    own.add(group);
                }
            }
            groups[position] = own.toIntArray();
        }
        depth = new double[numbers.size()];
        worth = new double[numbers.size()];
        sets.covered().stream().forEach(set -> depth[groupOf[set]] = Double.POSITIVE_INFINITY);
        for (double next : SOFTNESS) {
            softness = next;
            sweep(price, 2 * FEW_SWEEPS);
        }
    }

    private IntStream setsOf(int position) {
        return Arrays.stream(sets.sets(), sets.offsets()[position], sets.offsets()[position + 1]);
    }

    SeedShares shares() {
        return new SeedShares(sets.candidates(), shares.clone(), softness);
    }

    /** Moves the shares to a price, and returns the most that covered worth can exceed the charges by, among these candidates. */
    double solve(double price) {
        sweep(price, MOST_SWEEPS);
        return surplus(price, (share, excess) -> Math.max(0, excess));
    }

    /** About the same in a few sweeps, to compare prices by. It is no bound, but the rest of the imbalance mostly cancels. */
    double estimate(double price) {
        sweep(price, FEW_SWEEPS);
        return surplus(price, (share, excess) -> Math.min(1, share) * excess);
    }

    private void sweep(double price, int most) {
        Arrays.fill(worth, 0);
        for (int set = 0; set < groupOf.length; set++) {
            worth[groupOf[set]] += sets.perSet() * CandidateSets.worth(sets.couponRates()[set], price);
        }
        for (int sweep = 0; sweep < most; sweep++) {
            double unbalanced = 0;
            for (int position = 0; position < shares.length; position++) {
                unbalanced += balance(position, prices.charge(sets.candidates()[position], price));
            }
            if (unbalanced <= SETTLED * coveredWorth()) {
                break;
            }
        }
    }

    /** Takes what a candidate adds, from their share and their open worth beyond their charge. */
    private double surplus(double price, DoubleBinaryOperator added) {
        double surplus = coveredWorth();
        for (int position = 0; position < shares.length; position++) {
            expose(position);
            surplus += added.applyAsDouble(
                    shares[position], openWorth(shares[position]) - prices.charge(sets.candidates()[position], price));
        }
        return surplus;
    }

    private double coveredWorth() {
        double sum = 0;
        for (int group = 0; group < depth.length; group++) {
            sum += worth[group] * (1 - SeedShares.open(depth[group], softness));
        }
        return sum;
    }

    /** Returns how far off the candidate was, in worth. */
    private double balance(int position, double charge) {
        expose(position);
        double before = shares[position];
        double excess = openWorth(before) - charge;
        double share = charge <= 0 ? 1 + softness : before == 0 && excess <= 0 ? 0 : balanced(before, charge);
        if (share == before) {
            return 0;
        }
        shares[position] = share;
        for (int group : groups[position]) {
            depth[group] += share - before;
        }
        return Math.abs(excess) * (excess < 0 ? before : 1);
    }

    /** By Newton's method, kept within a bracket. */
    private double balanced(double start, double charge) {
        if (openWorth(0) <= charge) {
            return 0;
        }
        double low = 0;
        double high = 1 + softness;
        double share = Math.min(start, high);
        double excess = openWorth(share) - charge;
        for (int step = 0; step < MOST_STEPS && Math.abs(excess) > BALANCED * charge; step++) {
            low = excess > 0 ? share : low;
            high = excess > 0 ? high : share;
            double next = share + excess / slope;
            share = next > low && next < high ? next : (low + high) / 2;
            excess = openWorth(share) - charge;
        }
        return share;
    }

    private void expose(int position) {
        exposed = DoubleArrays.grow(exposed, 2 * groups[position].length);
        exposedSize = 0;
        for (int group : groups[position]) {
            double others = depth[group] - shares[position];
            if (others < 1 + softness) {
                exposed[exposedSize++] = others;
                exposed[exposedSize++] = worth[group];
            }
        }
    }

    /** The open worth of the exposed groups if their candidate had this share. It leaves how fast that falls in {@link #slope}. */
    private double openWorth(double share) {
        double sum = 0;
        double closing = 0;
        for (int at = 0; at < exposedSize; at += 2) {
            double open = SeedShares.open(exposed[at] + share, softness);
            sum += open * exposed[at + 1];
            closing += open > 0 && open < 1 ? exposed[at + 1] : 0;
        }
        slope = closing / softness;
        return sum;
    }
}
