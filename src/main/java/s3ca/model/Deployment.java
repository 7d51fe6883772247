package s3ca.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The seeds and the coupon counts: one entry for each user who is given something, by rising user number. The numbers are
 * those of the graph at hand; between graphs it travels as a {@link KeyedDeployment}.
 */
public final class Deployment implements Serializable {
    public static final Deployment EMPTY = new Deployment(new int[0], new boolean[0], new int[0]);

    private final int[] users;
    private final boolean[] seeds;
    private final int[] coupons;
    private final int holderCount;

    private Deployment(int[] users, boolean[] seeds, int[] coupons) {
        this.users = users;
        this.seeds = seeds;
        this.coupons = coupons;
        holderCount = (int) Arrays.stream(coupons).filter(count -> count > 0).count();
    }

    /** The result of the moves; the last one for a user counts. */
    public static Deployment of(List<Move> moves) {
        return EMPTY.with(moves);
    }

    /** From a column of coupons by user. */
    public static Deployment of(IntPredicate seed, int[] coupons) {
        int[] users = IntStream.range(0, coupons.length)
                .filter(user -> coupons[user] > 0 || seed.test(user))
                .toArray();
        boolean[] seeds = new boolean[users.length];
        for (int i = 0; i < users.length; i++) {
            seeds[i] = seed.test(users[i]);
        }
        return new Deployment(
                users, seeds, Arrays.stream(users).map(user -> coupons[user]).toArray());
    }

    /** This deployment after the moves; the last one for a user counts. */
    public Deployment with(List<Move> moves) {
        if (moves.isEmpty()) {
            return this;
        }
        List<Move> sorted = new ArrayList<>(moves);
        sorted.sort(Comparator.comparingInt(Move::user));
        int[] merged = new int[size() + sorted.size()];
        boolean[] seeded = new boolean[merged.length];
        int[] counts = new int[merged.length];
        int size = 0;
        for (int old = 0, next = 0; next <= sorted.size(); next++) {
            int user = next < sorted.size() ? sorted.get(next).user() : Integer.MAX_VALUE;
            int from = old;
            while (old < users.length && users[old] < user) {
                old++;
            }
            System.arraycopy(users, from, merged, size, old - from);
            System.arraycopy(seeds, from, seeded, size, old - from);
            System.arraycopy(coupons, from, counts, size, old - from);
            size += old - from;
            old += old < users.length && users[old] == user ? 1 : 0;
            boolean last = next + 1 == sorted.size()
                    || (next + 1 < sorted.size() && sorted.get(next + 1).user() != user);
            if (last && !sorted.get(next).isNothing()) {
                merged[size] = user;
                seeded[size] = sorted.get(next).seed();
                counts[size++] = sorted.get(next).coupons();
            }
        }
        return new Deployment(Arrays.copyOf(merged, size), Arrays.copyOf(seeded, size), Arrays.copyOf(counts, size));
    }

    /** All seeds of either, and for each user the more coupons. */
    public Deployment union(Deployment other) {
        if (other.size() == 0) {
            return this;
        }
        return with(other.entries().stream()
                .map(theirs -> {
                    Move ours = given(theirs.user());
                    return new Move(
                            ours.user(), ours.seed() || theirs.seed(), Math.max(ours.coupons(), theirs.coupons()));
                })
                .toList());
    }

    /** The entries that pass a test. */
    public Deployment only(Predicate<Move> wanted) {
        return with(entries().stream()
                .filter(wanted.negate())
                .map(entry -> Move.nothing(entry.user()))
                .toList());
    }

    /** The same under other numbers, which must keep the users in order. */
    public Deployment renumbered(IntUnaryOperator number) {
        return new Deployment(Arrays.stream(users).map(number).toArray(), seeds, coupons);
    }

    /** The coupons as a column over so many users. */
    public int[] couponsByUser(int userCount) {
        int[] column = new int[userCount];
        for (int i = 0; i < size(); i++) {
            column[users[i]] = coupons[i];
        }
        return column;
    }

    /** Those of so many users who have any chance of becoming active. */
    public BitSet reachable(int userCount, IntFunction<FriendList> friendsOf) {
        int[] held = couponsByUser(userCount);
        BitSet reached = seedSet();
        IntArrayList queue = new IntArrayList(seeds());
        for (int next = 0, hopEnd = 0; next < queue.size(); next++) {
            if (next == hopEnd) {
                // By rising number, a hop's lists are read in the order in which they lie in memory.
                hopEnd = queue.size();
                IntArrays.unstableSort(queue.elements(), next, hopEnd);
            }
            int user = queue.getInt(next);
            FriendList list = held[user] == 0 ? FriendList.EMPTY : friendsOf.apply(user);
            int reach = list.withinReach(held[user]);
            for (int position = 0; position < reach; position++) {
                if (!reached.get(list.friend(position))) {
                    reached.set(list.friend(position));
                    queue.add(list.friend(position));
                }
            }
        }
        return reached;
    }

    public BitSet seedSet() {
        BitSet set = new BitSet();
        Arrays.stream(seeds()).forEach(set::set);
        return set;
    }

    /** A hash of the content, started from {@code salt}. Checkpoints store it, so it must not change. */
    public long fingerprint(long salt) {
        long hash = Hashing.combine(salt, size());
        for (int i = 0; i < size(); i++) {
            hash = Hashing.combine(Hashing.combine(hash, users[i]), seeds[i] ? ~coupons[i] : coupons[i]);
        }
        return hash;
    }

    public int size() {
        return users.length;
    }

    public Move entry(int position) {
        return new Move(users[position], seeds[position], coupons[position]);
    }

    public List<Move> entries() {
        // A view, as a deep plan has millions of entries.
        return new AbstractList<>() {
            @Override
            public Move get(int position) {
                return entry(position);
            }

            @Override
            public int size() {
                return users.length;
            }
        };
    }

    public Move given(int user) {
        int position = Arrays.binarySearch(users, user);
        return position < 0 ? Move.nothing(user) : entry(position);
    }

    public int[] users() {
        return users.clone();
    }

    public int[] seeds() {
        return IntStream.range(0, size())
                .filter(i -> seeds[i])
                .map(i -> users[i])
                .toArray();
    }

    public int[] holders() {
        return IntStream.range(0, size())
                .filter(i -> coupons[i] > 0)
                .map(i -> users[i])
                .toArray();
    }

    public int holderCount() {
        return holderCount;
    }

    public long couponCount() {
        return Arrays.stream(coupons).asLongStream().sum();
    }

    /** The moves that turn this deployment into {@code target}. */
    public List<Move> movesTo(Deployment target) {
        return IntStream.concat(
                        Arrays.stream(users),
                        Arrays.stream(target.users).filter(user -> given(user).isNothing()))
                .mapToObj(target::given)
                .filter(move -> !move.equals(given(move.user())))
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Deployment that
                && Arrays.equals(users, that.users)
                && Arrays.equals(seeds, that.seeds)
                && Arrays.equals(coupons, that.coupons);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(users), Arrays.hashCode(seeds), Arrays.hashCode(coupons));
    }

    @Override
    public String toString() {
        return entries().toString();
    }
}
