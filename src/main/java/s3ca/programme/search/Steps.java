package s3ca.programme.search;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;

/**
 * Changes of rows, in the order in which to make them. A user whose coupons are a large part of the budget has several steps in a row,
 * with a rising limit.
 *
 * @param totals what the first 0, 1, 2 ... steps are estimated to bring and cost, side by side
 */
record Steps(int[] users, BitSet seeds, int[] coupons, double[] totals) implements Serializable {
    /** The share of the budget that one step of a rising limit costs. */
    private static final double GRAIN = 0.004;

    private static final double GROWTH = 1.01;

    int size() {
        return users.length;
    }

    Move move(int step) {
        return new Move(users[step], seeds.get(step), coupons[step]);
    }

    Score total(int count) {
        return new Score(totals[2 * count], totals[2 * count + 1]);
    }

    /** A deployment after the first so many. */
    Deployment after(Deployment start, int count) {
        return start.with(IntStream.range(0, count).mapToObj(this::move).toList());
    }

    /** The fewest that are estimated to cost this much, or all. */
    int costing(double cost) {
        int count = 0;
        while (count < size() && total(count).cost() < cost) {
            count++;
        }
        return count;
    }

    /** The first so many, but at least one, and the rest of the last user's. */
    Steps first(int count) {
        int end = Math.min(size(), Math.max(1, count));
        while (end < size() && users[end] == users[end - 1]) {
            end++;
        }
        return new Steps(Arrays.copyOf(users, end), seeds, coupons, totals);
    }

    /** Collects steps on an executor. */
    static final class Builder {
        private final Subgraph graph;
        private final PathValues values;
        private final double grain;
        private final IntArrayList users = new IntArrayList();
        private final BitSet seeds = new BitSet();
        private final IntArrayList coupons = new IntArrayList();
        private final DoubleArrayList totals = DoubleArrayList.of(0, 0);

        Builder(Subgraph graph, PathValues values, double budget) {
            this.graph = graph;
            this.values = values;
            grain = GRAIN * budget;
        }

        /** The way from one row of a user to another. */
        void add(Move from, Move to) {
            Move last = from;
            int least = from.isNothing() ? graph.prices().participation().commonCoupons(from.user()) : from.coupons();
            if (least < to.coupons() && values.change(to.withCoupons(least), to).cost() > 2 * grain) {
                for (int limit = least + 1; limit < to.coupons(); limit = Math.max(limit + 1, (int) (GROWTH * limit))) {
                    Move next = to.withCoupons(graph.allowedUpTo(to.user(), limit));
                    if (next.coupons() > Math.max(least, last.coupons())
                            && values.change(last, next).cost() >= grain
                            && values.change(next, to).cost() >= grain / 2) {
                        step(last, next);
                        last = next;
                    }
                }
            }
            step(last, to);
        }

        private void step(Move from, Move to) {
            Score change = values.change(from, to);
            seeds.set(users.size(), to.seed());
            users.add(to.user());
            coupons.add(to.coupons());
            totals.add(totals.getDouble(totals.size() - 2) + Math.max(0, change.benefit()));
            totals.add(totals.getDouble(totals.size() - 2) + Math.max(0, change.cost()));
        }

        Steps build() {
            return new Steps(users.toIntArray(), seeds, coupons.toIntArray(), totals.toDoubleArray());
        }
    }
}
