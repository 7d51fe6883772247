package s3ca.sampling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;

/** Draws an index in proportion to its weight from one random word, without a branch (Walker's alias method). */
public final class AliasTable implements Serializable {
    /** The chance of keeping the column, as 32 bits, above the index to take otherwise. */
    private final long[] columns;

    public AliasTable(double[] weights) {
        int size = weights.length;
        columns = new long[size];
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double[] height = new double[size];
        IntArrayList low = new IntArrayList();
        IntArrayList high = new IntArrayList();
        for (int i = 0; i < size; i++) {
            height[i] = weights[i] / total * size;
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
    }

    /** Leaves the low six bits of {@code random} all but unused. */
    public int draw(long random) {
        long span = 2L * columns.length;
        int column = (int) Math.multiplyHigh(random >>> 1, span);
        long entry = columns[column];
        int keep = (int) (((((random >>> 1) * span) >>> 32) - (entry >>> 32)) >> 63);
        return (column & keep) | ((int) entry & ~keep);
    }
}
