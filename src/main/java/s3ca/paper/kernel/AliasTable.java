package s3ca.paper.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;

/**
 * Draws an index in proportion to its weight from one random word, without a branch (Walker's alias method). A table is
 * a power of two of columns, each the chance of keeping its own index, as 32 bits, above the index to take otherwise.
 *
 * <p>Building is linear in the weights, and a draw takes constant time.
 */
public final class AliasTable {
    private static final int MOST_BITS = 26;

    private AliasTable() {}

    public static long[] of(double[] weights) {
        int size = Math.max(2, Integer.highestOneBit(2 * weights.length - 1));
        if (size > 1 << MOST_BITS) {
            throw new BadInputException(
                    "more than the limit of " + Labels.count(1 << MOST_BITS) + " friends or users to draw from");
        }
        long[] columns = new long[size];
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double[] height = Arrays.copyOf(weights, size);
        IntArrayList low = new IntArrayList(size);
        IntArrayList high = new IntArrayList(size);
        for (int i = 0; i < size; i++) {
            height[i] *= size / total;
            columns[i] = i;
            (height[i] < 1 ? low : high).add(i);
        }
        while (!low.isEmpty() && !high.isEmpty()) {
            int column = low.popInt();
            int filler = high.topInt();
            columns[column] = ((long) (height[column] * 0x1p32) << 32) | filler;
            height[filler] -= 1 - height[column];
            if (height[filler] < 1) {
                low.add(high.popInt());
            }
        }
        return columns;
    }

    public static int draw(long[] table, long random) {
        return draw(table, 0, Long.numberOfLeadingZeros(table.length - 1L), random);
    }

    /** Draws from a table within an array, whose columns are told by the bits above {@code shift}. The low six bits go unused. */
    static int draw(long[] words, int offset, int shift, long random) {
        int column = (int) (random >>> shift);
        long entry = words[offset + column];
        int keep = (int) ((((random >>> 6) & 0xFFFFFFFFL) - (entry >>> 32)) >> 63);
        return (column & keep) | ((int) entry & ~keep);
    }
}
