package s3ca.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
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
import s3ca.model.random.Hashing;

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
    /** Once it has been asked for. */
    private transient int knownHash;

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
        return at(positions(i -> wanted.test(entry(i))));
    }

    /** The entries of these users. */
    public Deployment only(BitSet wanted) {
        return at(positions(i -> wanted.get(users[i])));
    }

    /** The seeds, with their coupons. */
    public Deployment onlySeeds() {
        return at(positions(i -> seeds[i]));
    }

    private Deployment at(int[] kept) {
        if (kept.length == size()) {
            return this;
        }
        boolean[] seeded = new boolean[kept.length];
        for (int i = 0; i < kept.length; i++) {
            seeded[i] = seeds[kept[i]];
        }
        return new Deployment(
                Arrays.stream(kept).map(i -> users[i]).toArray(),
                seeded,
                Arrays.stream(kept).map(i -> coupons[i]).toArray());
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

    /** Those of so many users who have any chance of becoming active under the paper's rule. */
    public BitSet reachable(int userCount, IntFunction<FriendList> friendsOf) {
        return reachable(seedSet(), couponsByUser(userCount), friendsOf);
    }

    /** Adds to some users all whom they can reach, if each hands coupons to at most so many of their first live ties. */
    public static BitSet reachable(BitSet reached, int[] held, IntFunction<FriendList> friendsOf) {
        IntArrayList hop = new IntArrayList(reached.stream().toArray());
        while (!hop.isEmpty()) {
            IntArrayList next = new IntArrayList();
            // By rising number, a hop's lists are read in the order in which they lie in memory.
            rising(hop, held.length)
                    .filter(user -> held[user] > 0)
                    .forEach(user -> reach(friendsOf.apply(user), held[user], reached, next));
            hop = next;
        }
        return reached;
    }

    private static IntStream rising(IntArrayList users, int userCount) {
        return users.size() < userCount / Long.SIZE
                ? users.intStream().sorted()
                : users.intStream().collect(() -> new BitSet(userCount), BitSet::set, BitSet::or).stream();
    }

    /** Most lists hold nobody new, and then their probabilities need not be fetched. */
    private static void reach(FriendList list, int coupons, BitSet reached, IntArrayList found) {
        int position = 0;
        while (position < list.size() && reached.get(list.friend(position))) {
            position++;
        }
        for (int end = position < list.size() ? list.withinReach(coupons) : 0; position < end; position++) {
            if (!reached.get(list.friend(position))) {
                reached.set(list.friend(position));
                found.add(list.friend(position));
            }
        }
    }

    public BitSet seedSet() {
        BitSet set = new BitSet();
        Arrays.stream(seeds()).forEach(set::set);
        return set;
    }

    /** A hash of the content, started from {@code salt}.  */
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

    /** How many entries are of users with lower numbers. */
    public int entriesBelow(int user) {
        int position = Arrays.binarySearch(users, user);
        return position < 0 ? -position - 1 : position;
    }

    public Move given(int user) {
        int position = Arrays.binarySearch(users, user);
        return position < 0 ? Move.nothing(user) : entry(position);
    }

    public int[] users() {
        return users.clone();
    }

    public int[] seeds() {
        return Arrays.stream(positions(i -> seeds[i])).map(i -> users[i]).toArray();
    }

    private int[] positions(IntPredicate wanted) {
        IntArrayList positions = new IntArrayList();
        for (int i = 0; i < users.length; i++) {
            if (wanted.test(i)) {
                positions.add(i);
            }
        }
        return positions.toIntArray();
    }

    public BitSet holderSet() {
        BitSet set = new BitSet();
        for (int i = 0; i < users.length; i++) {
            if (coupons[i] > 0) {
                set.set(users[i]);
            }
        }
        return set;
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
        if (knownHash == 0) {
            knownHash = Objects.hash(Arrays.hashCode(users), Arrays.hashCode(seeds), Arrays.hashCode(coupons));
        }
        return knownHash;
    }

    @Override
    public String toString() {
        return entries().toString();
    }
}
