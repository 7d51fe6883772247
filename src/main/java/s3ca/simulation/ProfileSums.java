package s3ca.simulation;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Counts for a {@link Profile}, packed as the sums of a {@link QueryAnswer}: activations by user, and then for each hop the
 * worlds that reach it and the activations in it. The answer's rows are each world's benefit and redeemed cost.
 */
public final class ProfileSums {
    private final int users;
    /** A user's count has 2 to this power bits. No count overflows them, so the longs add up as they are. */
    private final int widthShift;

    private final LongArrayList sums;

    /** With a long for each user, which is how checkpoints store them. */
    public ProfileSums(int users) {
        this(users, Long.SIZE, new long[users]);
    }

    private ProfileSums(int users, int bits, long[] sums) {
        this.users = users;
        widthShift = Integer.numberOfTrailingZeros(bits);
        this.sums = LongArrayList.wrap(sums);
    }

    /** With as many users to a long as these worlds allow, since every task sends a count for each. */
    public static ProfileSums narrow(int users, Worlds worlds) {
        return new ProfileSums(users, bitsFor(worlds), new long[longsFor(users, bitsFor(worlds))]);
    }

    public void addActivations(int user, int worlds) {
        long bit = (long) user << widthShift;
        sums.elements()[(int) (bit / Long.SIZE)] += (long) worlds << bit;
    }

    public void addHop(int hop, int worlds, long activations) {
        // Setting the size would copy the whole list for each hop of a long chain, while adding leaves room to grow.
        while (sums.size() < place(hop + 1)) {
            sums.add(0);
        }
        sums.elements()[place(hop)] += worlds;
        sums.elements()[place(hop) + 1] += activations;
    }

    public QueryAnswer answer(double[] outcomes) {
        return new QueryAnswer(sums.toLongArray(), outcomes);
    }

    public static Profile read(QueryAnswer answer, int users, Worlds worlds) {
        return new ProfileSums(users, Long.SIZE, answer.sums()).profile(answer.rows(), 2, worlds);
    }

    /** The answer of {@link #narrow} sums, over all of some worlds. A row has a third figure: what the seeds cost beyond their mean. */
    public record Narrow(QueryAnswer answer, int users, Worlds worlds) {
        public Profile profile() {
            return sums().profile(answer.rows(), 3, worlds);
        }

        /** The same answer, packed so that those for further worlds can be added to it. */
        public QueryAnswer widenedFor(Worlds more) {
            ProfileSums own = sums();
            ProfileSums wider = narrow(users, more);
            IntStream.range(0, users).forEach(user -> wider.addActivations(user, (int) own.activations(user)));
            IntStream.range(0, own.hops())
                    .forEach(hop -> wider.addHop(hop, (int) own.worldsReaching(hop), own.activationsAt(hop)));
            return wider.answer(answer.rows());
        }

        private ProfileSums sums() {
            return new ProfileSums(users, bitsFor(worlds), answer.sums());
        }
    }

    private Profile profile(double[] rows, int width, Worlds worlds) {
        double count = worlds.count();
        Function<IntToDoubleFunction, Distribution> byRow =
                figure -> Distribution.ofSample(IntStream.range(0, worlds.count())
                        .map(world -> width * world)
                        .mapToDouble(figure)
                        .toArray());
        Distribution benefit = byRow.apply(row -> rows[row]);
        Distribution redeemed = byRow.apply(row -> rows[row + 1]);
        Outcome mean = new Outcome(benefit.mean(), redeemed.mean());
        double covariance = IntStream.range(0, worlds.count())
                        .mapToDouble(world ->
                                (benefit.inWorld(world) - mean.benefit()) * (redeemed.inWorld(world) - mean.redeemed()))
                        .sum()
                / (count - 1)
                / count;
        double hopWorlds = hops() > 0 ? (double) worldsReaching(0) : 1;
        return new Profile(
                mean,
                new Outcome(benefit.standardError(), redeemed.standardError()),
                covariance,
                benefit,
                width == 2 ? redeemed : byRow.apply(row -> rows[row + 1] + rows[row + 2]),
                byRow.apply(row -> rows[row] - rows[row + 1] - (width == 2 ? 0 : rows[row + 2])),
                IntStream.range(0, users)
                        .mapToDouble(user -> activations(user) / count)
                        .toArray(),
                IntStream.range(1, hops()).mapToLong(this::worldsReaching).sum() / hopWorlds,
                IntStream.range(0, hops())
                        .mapToDouble(hop -> activationsAt(hop) / hopWorlds)
                        .toArray());
    }

    private long activations(int user) {
        long bit = (long) user << widthShift;
        return (sums.getLong((int) (bit / Long.SIZE)) >>> bit) & (-1L >>> (Long.SIZE - (1 << widthShift)));
    }

    private int hops() {
        return (sums.size() - place(0)) / 2;
    }

    private long worldsReaching(int hop) {
        return sums.getLong(place(hop));
    }

    private long activationsAt(int hop) {
        return sums.getLong(place(hop) + 1);
    }

    private int place(int hop) {
        return longsFor(users, 1 << widthShift) + 2 * hop;
    }

    private static int bitsFor(Worlds worlds) {
        return worlds.count() < 1 << Byte.SIZE
                ? Byte.SIZE
                : worlds.count() < 1 << Short.SIZE ? Short.SIZE : Integer.SIZE;
    }

    private static int longsFor(int users, int bits) {
        return (int) (((long) users * bits + Long.SIZE - 1) / Long.SIZE);
    }
}
