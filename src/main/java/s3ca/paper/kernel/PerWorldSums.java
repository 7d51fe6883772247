package s3ca.paper.kernel;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** Sums two amounts for each world of a block. Amounts are binned by each byte of their mask, which takes no branch. */
final class PerWorldSums {
    private static final int PATTERNS = 1 << Byte.SIZE;

    private final double[] bins = new double[2 * Long.BYTES * PATTERNS];
    /** Kept apart, so that what all worlds share is the same in each to the last digit. */
    private final double[] everywhere = new double[2];

    void add(long worlds, double first, double second) {
        if (worlds == -1L) {
            everywhere[0] += first;
            everywhere[1] += second;
            return;
        }
        for (int part = 0; part < Long.BYTES; part++) {
            int at = 2 * (part * PATTERNS + (int) ((worlds >>> (Byte.SIZE * part)) & (PATTERNS - 1)));
            bins[at] += first;
            bins[at + 1] += second;
        }
    }

    /** Appends both sums of each of the first so many worlds, and starts again. */
    void drainTo(DoubleArrayList rows, int worlds) {
        double[] sums = new double[2 * Long.SIZE];
        for (int part = 0; part < Long.BYTES; part++) {
            int base = 2 * part * PATTERNS;
            // The upper half of the patterns has the top bit set; folding it down leaves the same problem with one bit
            // less.
            for (int bit = Byte.SIZE - 1; bit >= 0; bit--) {
                for (int at = 0; at < 2 << bit; at++) {
                    sums[2 * (Byte.SIZE * part + bit) + (at & 1)] += bins[base + (2 << bit) + at];
                    bins[base + at] += bins[base + (2 << bit) + at];
                }
            }
        }
        for (int at = 0; at < 2 * worlds; at++) {
            rows.add(sums[at] + everywhere[at & 1]);
        }
        Arrays.fill(bins, 0);
        Arrays.fill(everywhere, 0);
    }
}
