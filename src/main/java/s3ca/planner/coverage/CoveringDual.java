package s3ca.planner.coverage;

import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.simulation.reverse.CandidateSets;
import s3ca.simulation.reverse.SeedShares;

/**
 * Solves the linear relaxation of the covering problem among a few candidates, by coordinate ascent. Each candidate in turn takes the
 * share at which the open worth of their sets equals their charge. How open each set then is, is the dual solution.
 *
 * <p>Sets close gradually, which smooths the problem. That costs a little tightness and no validity, since any shares give a bound.
 */
final class CoveringDual {
    /** Soft sets let shares move quickly from one candidate to another, and the last value keeps the bound close. */
    private static final double[] SOFTNESS = {1, 0.3, 0.1};

    private static final int MOST_SWEEPS = 30;
    private static final int MOST_STEPS = 16;
    /** The share of a charge within which a candidate is balanced, and that of the surplus which is worth another sweep. */
    private static final double BALANCED = 1e-3;

    private static final double SETTLED = 5e-4;

    private final CandidateSets sets;
    private final SeedPrices prices;
    private final double[] shares;
    /** By set, the sum of its candidates' shares. */
    private final double[] depth;

    private final double[] worth;
    private double softness;
    private double slope;

    CoveringDual(CandidateSets sets, SeedPrices prices, double price) {
        this.sets = sets;
        this.prices = prices;
        shares = new double[sets.candidates().length];
        depth = new double[sets.count()];
        worth = new double[sets.count()];
        sets.covered().stream().forEach(set -> depth[set] = Double.POSITIVE_INFINITY);
        for (double next : SOFTNESS) {
            softness = next;
            solve(price);
        }
    }

    SeedShares shares() {
        return new SeedShares(sets.candidates(), shares.clone(), softness);
    }

    /** Moves the shares to a price, and returns the most that covered worth can exceed the charges by, among these candidates. */
    double solve(double price) {
        Arrays.setAll(worth, set -> sets.perSet() * CandidateSets.worth(sets.couponRates()[set], price));
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double unbalanced = 0;
            for (int position = 0; position < shares.length; position++) {
                unbalanced += balance(position, prices.charge(sets.candidates()[position], price));
            }
            if (unbalanced <= SETTLED * coveredWorth()) {
                break;
            }
        }
        return coveredWorth()
                + IntStream.range(0, shares.length)
                        .mapToDouble(at -> Math.max(0, openWorth(at, 0) - prices.charge(sets.candidates()[at], price)))
                        .sum();
    }

    private double coveredWorth() {
        double sum = 0;
        for (int set = 0; set < depth.length; set++) {
            sum += worth[set] * (1 - SeedShares.open(depth[set], softness));
        }
        return sum;
    }

    /** By Newton's method, kept within a bracket. Returns how far off the candidate was, in worth. */
    private double balance(int position, double charge) {
        double low = -shares[position];
        double high = Math.max(0, 1 + softness - shares[position]);
        double excess = openWorth(position, 0) - charge;
        if (excess < 0 ? low == 0 : high == 0) {
            return 0;
        }
        double before = Math.abs(excess) * (excess < 0 ? shares[position] : 1);
        double change = 0;
        if (charge <= 0) {
            change = high;
        } else if (excess < 0 && openWorth(position, low) <= charge) {
            change = low;
        } else {
            excess = excess < 0 ? openWorth(position, 0) - charge : excess;
            for (int step = 0; step < MOST_STEPS && Math.abs(excess) > BALANCED * charge; step++) {
                low = excess > 0 ? change : low;
                high = excess > 0 ? high : change;
                double next = change + excess / slope;
                change = next > low && next < high ? next : (low + high) / 2;
                excess = openWorth(position, change) - charge;
            }
        }
        shares[position] = change == -shares[position] ? 0 : shares[position] + change;
        for (int at = sets.offsets()[position]; at < sets.offsets()[position + 1] && change != 0; at++) {
            depth[sets.sets()[at]] += change;
        }
        return change == 0 ? 0 : before;
    }

    /** The open worth of a candidate's sets if their share changed by so much. It leaves how fast that falls in {@link #slope}. */
    private double openWorth(int position, double change) {
        double open = 0;
        double closing = 0;
        for (int at = sets.offsets()[position]; at < sets.offsets()[position + 1]; at++) {
            int set = sets.sets()[at];
            double beyond = depth[set] + change - 1;
            if (beyond < softness) {
                open += beyond < 0 ? worth[set] : worth[set] * (1 - beyond / softness);
                closing += beyond < 0 ? 0 : worth[set];
            }
        }
        slope = closing / softness;
        return open;
    }
}
