package s3ca.model.storage;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.model.FriendList;

/** Friend lists that are stored, in compressed rows. */
public record Shard(int[] owners, int[] offsets, int[] friends, double[] probabilities) implements FriendLists {
    /** Gives an edge a new probability. */
    @FunctionalInterface
    public interface Weighting {
        double probability(int friend, double current);
    }

    @Override
    public FriendList row(int row) {
        return new FriendList(friends, probabilities, offsets[row], offsets[row + 1] - offsets[row]);
    }

    @Override
    public Shard toShard() {
        return this;
    }

    /** This shard with new probabilities, and each list sorted by them. */
    public Shard reweigh(Weighting weighting) {
        double[] weights = new double[friends.length];
        Arrays.setAll(weights, edge -> weighting.probability(friends[edge], probabilities[edge]));
        return sorting(owners, offsets, friends.clone(), weights);
    }

    /** The same edges under other numbers. */
    public Shard renumbered(int[] numbers) {
        Builder moved = new Builder();
        int[] renamed = Arrays.stream(friends).map(friend -> numbers[friend]).toArray();
        for (int row = 0; row < rows(); row++) {
            moved.add(
                    numbers[owners[row]],
                    new FriendList(renamed, probabilities, offsets[row], offsets[row + 1] - offsets[row]));
        }
        return moved.build();
    }

    /** A shard of rows that come in any order and may be empty. It takes the arrays as they are if neither is so. */
    public static Shard of(int[] owners, int[] offsets, int[] friends, double[] probabilities) {
        Shard given = new Shard(owners, offsets, friends, probabilities);
        if (IntStream.range(0, owners.length)
                .allMatch(row -> offsets[row] < offsets[row + 1] && (row == 0 || owners[row - 1] < owners[row]))) {
            return given;
        }
        int[] order = IntStream.range(0, owners.length).toArray();
        IntArrays.radixSortIndirect(order, owners, false);
        Builder sorted = new Builder();
        for (int row : order) {
            sorted.add(owners[row], given.row(row));
        }
        return sorted.build();
    }

    /** A shard of these arrays, after sorting each list in place. */
    public static Shard sorting(int[] owners, int[] offsets, int[] sorted, double[] weights) {
        for (int row = 0; row < owners.length; row++) {
            it.unimi.dsi.fastutil.Arrays.quickSort(
                    offsets[row],
                    offsets[row + 1],
                    (a, b) -> weights[a] == weights[b]
                            ? Integer.compare(sorted[a], sorted[b])
                            : Double.compare(weights[b], weights[a]),
                    (a, b) -> {
                        IntArrays.swap(sorted, a, b);
                        DoubleArrays.swap(weights, a, b);
                    });
        }
        return new Shard(owners, offsets, sorted, weights);
    }

    /** Collects rows in any order of owners. An owner's edges must come together. */
    public static final class Builder {
        private final IntArrayList owners = new IntArrayList();
        private final IntArrayList offsets = new IntArrayList();
        private final IntArrayList friends = new IntArrayList();
        private final DoubleArrayList probabilities = new DoubleArrayList();

        public void add(int owner, int friend, double probability) {
            open(owner);
            friends.add(friend);
            probabilities.add(probability);
        }

        public void add(int owner, FriendList list) {
            if (list.size() > 0) {
                open(owner);
                friends.addElements(friends.size(), list.friends(), list.from(), list.size());
                probabilities.addElements(probabilities.size(), list.probabilities(), list.from(), list.size());
            }
        }

        private void open(int owner) {
            if (owners.isEmpty() || owners.topInt() != owner) {

                owners.add(owner);
                offsets.add(friends.size());
            }
        }

        public Shard build() {
            int[] ends = Arrays.copyOf(offsets.elements(), offsets.size() + 1);
            ends[offsets.size()] = friends.size();
            return of(owners.toIntArray(), ends, friends.toIntArray(), probabilities.toDoubleArray());
        }
    }
}
