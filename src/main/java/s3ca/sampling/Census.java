package s3ca.sampling;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Prices;

/** Follows one deployment world by world, for its {@link Profile}. */
record Census(Deployment deployment) implements Question {
    @Override
    public Tally ask(Arena arena, Worlds worlds, int from, int to) {
        Prices prices = arena.users().prices();
        // Activations by user; then for each hop the worlds that reach it and the activations in it.
        LongArrayList sums = new LongArrayList(new long[prices.size()]);
        DoubleArrayList rows = new DoubleArrayList();
        Cascade cascade = new Cascade(arena);
        // The last slot holds what is common to all worlds of the block.
        double[] amounts = new double[2 * (Long.SIZE + 1)];
        for (int block = from; block < to; block++) {
            cascade.begin(worlds, block);
            cascade.start(deployment, (hop, reached, activations) -> {
                int at = prices.size() + 2 * hop;
                sums.size(Math.max(sums.size(), at + 2));
                sums.elements()[at] += Long.bitCount(reached);
                sums.elements()[at + 1] += activations;
            });
            Arrays.fill(amounts, 0);
            long all = worlds.mask(block);
            cascade.forEachActive(user -> {
                long active = cascade.active(user);
                sums.elements()[user] += Long.bitCount(active);
                double benefit = prices.benefit()[user];
                double cost = cascade.isSeed(user) ? 0 : prices.couponCost()[user];
                long left = active == all ? 0 : active;
                do {
                    int at = 2 * Long.numberOfTrailingZeros(left);
                    amounts[at] += benefit;
                    amounts[at + 1] += cost;
                    left &= left - 1;
                } while (left != 0);
            });
            for (int at = 0; at < 2 * Long.bitCount(all); at++) {
                rows.add(amounts[at] + amounts[2 * Long.SIZE + at % 2]);
            }
        }
        return new Tally(sums.toLongArray(), rows.toDoubleArray());
    }

    Profile read(Tally tally, Arena arena, Worlds worlds) {
        int users = arena.users().size();
        double count = worlds.count();
        long[] sums = tally.sums();
        IntFunction<Distribution> column = at -> Distribution.ofSample(IntStream.range(0, worlds.count())
                .mapToDouble(world -> tally.rows()[2 * world + at])
                .toArray());
        Distribution benefit = column.apply(0);
        Distribution redeemed = column.apply(1);
        Outcome mean = new Outcome(benefit.mean(), redeemed.mean());
        double covariance = IntStream.range(0, worlds.count())
                        .mapToDouble(world -> (tally.rows()[2 * world] - mean.benefit())
                                * (tally.rows()[2 * world + 1] - mean.redeemed()))
                        .sum()
                / (count - 1)
                / count;
        int hops = (sums.length - users) / 2;
        return new Profile(
                mean,
                new Outcome(benefit.standardError(), redeemed.standardError()),
                covariance,
                benefit,
                redeemed,
                Arrays.stream(sums, 0, users).mapToDouble(hits -> hits / count).toArray(),
                IntStream.range(1, hops).mapToLong(hop -> sums[users + 2 * hop]).sum() / count,
                IntStream.range(0, hops)
                        .mapToDouble(hop -> sums[users + 2 * hop + 1] / count)
                        .toArray());
    }

    @Override
    public long fingerprint() {
        return Question.fingerprint(4, deployment);
    }
}
