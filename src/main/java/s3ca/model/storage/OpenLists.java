package s3ca.model.storage;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import s3ca.model.FriendList;

/**
 * Friend lists without the edges into users who have joined, and with the other chances rescaled. Friends keep their order. A row is
 * made when it is asked for, so no second copy of the graph is kept. One task uses it.
 */
public final class OpenLists implements FriendLists {
    /** Gives the chances of one owner, who has so many friends, new values. A higher chance must not get a lower value. */
    @FunctionalInterface
    public interface Rescaling extends Serializable {
        Rescaling NONE = (owner, friends) -> chance -> chance;

        DoubleUnaryOperator of(int owner, int friends);
    }

    /** For a reader who goes through them in order, whose look-ups by friend can then overlap from row to row. */
    private static final int ROWS_AT_ONCE = 512;

    private final FriendLists all;
    private final BitSet joined;
    private final Rescaling rescaling;
    private final int[] offsets = new int[ROWS_AT_ONCE + 1];
    private int[] friends = new int[0];
    private double[] chances = new double[0];
    private int first;
    private int end;

    public OpenLists(FriendLists all, BitSet joined, Rescaling rescaling) {
        this.all = all;
        this.joined = joined;
        this.rescaling = rescaling;
    }

    @Override
    public int[] owners() {
        return all.owners();
    }

    @Override
    public int degree(int row) {
        FriendList list = all.row(row);
        int open = 0;
        for (int position = 0; position < list.size(); position++) {
            open += joined.get(list.friend(position)) ? 0 : 1;
        }
        return open;
    }

    @Override
    public FriendList row(int row) {
        if (row < first || row >= end) {
            make(row, row == end ? Math.min(rows(), row + ROWS_AT_ONCE) : row + 1);
        }
        return new FriendList(friends, chances, offsets[row - first], offsets[row - first + 1] - offsets[row - first]);
    }

    private void make(int from, int to) {
        first = from;
        end = to;
        int size = 0;
        for (int row = from; row < to; row++) {
            FriendList list = all.row(row);
            DoubleUnaryOperator rescaled = rescaling.of(owners()[row], list.size());
            friends = IntArrays.grow(friends, size + list.size());
            chances = DoubleArrays.grow(chances, size + list.size());
            for (int position = 0; position < list.size(); position++) {
                if (!joined.get(list.friend(position))) {
                    friends[size] = list.friend(position);
                    chances[size++] = rescaled.applyAsDouble(list.probability(position));
                }
            }
            offsets[row - from + 1] = size;
        }
    }
}
