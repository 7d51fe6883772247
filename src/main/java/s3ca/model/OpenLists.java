package s3ca.model;

import java.io.Serializable;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;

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

    private final FriendLists all;
    private final BitSet joined;
    private final Rescaling rescaling;
    private int[] friends = new int[0];
    private double[] chances = new double[0];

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
        FriendList list = all.row(row);
        DoubleUnaryOperator rescaled = rescaling.of(owners()[row], list.size());
        if (friends.length < list.size()) {
            friends = new int[list.size()];
            chances = new double[list.size()];
        }
        int size = 0;
        for (int position = 0; position < list.size(); position++) {
            if (!joined.get(list.friend(position))) {
                friends[size] = list.friend(position);
                chances[size++] = rescaled.applyAsDouble(list.probability(position));
            }
        }
        return new FriendList(friends, chances, 0, size);
    }
}
