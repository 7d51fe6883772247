package s3ca.model;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The friend lists of some users in compressed rows, by rising owner. A graph is a set of shards. */
public record Shard(int[] owners, int[] offsets, int[] friends, double[] probabilities) implements Serializable {
    /** Gives an edge a new probability. */
    @FunctionalInterface
    public interface Weighting {
        double probability(int friend, double current);
    }

    /** Gives the chances of one owner, who has so many friends, new values. A higher chance must not get a lower value. */
    @FunctionalInterface
    public interface Rescaling {
        DoubleUnaryOperator of(int owner, int friends);
    }

    public int rows() {
        return owners.length;
    }

    public FriendList row(int row) {
        return new FriendList(friends, probabilities, offsets[row], offsets[row + 1] - offsets[row]);
    }

    public FriendList friendsOf(int user) {
        int row = Arrays.binarySearch(owners, user);
        return row < 0 ? FriendList.EMPTY : row(row);
    }

    /** The rows of those among {@code users} who live here. */
    public Shard select(int[] users) {
        Builder selected = new Builder();
        for (int user : users) {
            selected.add(user, friendsOf(user));
        }
        return selected.build();
    }

    /** This shard with new probabilities, and each list sorted by them. */
    public Shard reweigh(Weighting weighting) {
        double[] weights = new double[friends.length];
        Arrays.setAll(weights, edge -> weighting.probability(friends[edge], probabilities[edge]));
        return sorting(owners, offsets, friends.clone(), weights);
    }

    /** This shard with no edges into some users, and the others rescaled. Friends keep their order. */
    public Shard without(BitSet dropped, Rescaling rescaling) {
        int count = 0;
        for (int friend : friends) {
            count += dropped.get(friend) ? 0 : 1;
        }
        int[] kept = new int[count];
        double[] chances = new double[kept.length];
        IntArrayList keptOwners = new IntArrayList(rows());
        IntArrayList ends = new IntArrayList(rows() + 1);
        ends.add(0);
        int size = 0;
        for (int row = 0; row < rows(); row++) {
            DoubleUnaryOperator rescaled = rescaling.of(owners[row], offsets[row + 1] - offsets[row]);
            for (int edge = offsets[row]; edge < offsets[row + 1]; edge++) {
                if (!dropped.get(friends[edge])) {
                    kept[size] = friends[edge];
                    chances[size++] = rescaled.applyAsDouble(probabilities[edge]);
                }
            }
            if (size > ends.topInt()) {
                keptOwners.add(owners[row]);
                ends.add(size);
            }
        }
        return new Shard(keptOwners.toIntArray(), ends.toIntArray(), kept, chances);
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

    /** A hash of the content whose sum over shards does not depend on how the graph was split. */
    public long fingerprint() {
        long sum = 0;
        for (int row = 0; row < rows(); row++) {
            long owner = Hashing.mix(owners[row]);
            for (int edge = offsets[row]; edge < offsets[row + 1]; edge++) {
                sum += Hashing.mix(owner + friends[edge] * Hashing.STEP + Double.doubleToLongBits(probabilities[edge]));
            }
        }
        return sum;
    }

    /** Collects rows in any order of owners. An owner's edges must come together. */
    public static final class Builder {
        private final IntArrayList owners = new IntArrayList();
        private final IntArrayList offsets = new IntArrayList();
        private final IntArrayList friends = new IntArrayList();
        private final DoubleArrayList probabilities = new DoubleArrayList();
        private boolean rising = true;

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
                rising &= owners.isEmpty() || owners.topInt() < owner;
                owners.add(owner);
                offsets.add(friends.size());
            }
        }

        public Shard build() {
            int[] ends = Arrays.copyOf(offsets.elements(), offsets.size() + 1);
            ends[offsets.size()] = friends.size();
            if (rising) {
                return new Shard(owners.toIntArray(), ends, friends.toIntArray(), probabilities.toDoubleArray());
            }
            Shard unsorted = new Shard(owners.toIntArray(), ends, friends.elements(), probabilities.elements());
            int[] order = IntStream.range(0, owners.size()).toArray();
            IntArrays.radixSortIndirect(order, unsorted.owners, false);
            Builder sorted = new Builder();
            for (int row : order) {
                sorted.add(unsorted.owners[row], unsorted.row(row));
            }
            return sorted.build();
        }
    }
}
