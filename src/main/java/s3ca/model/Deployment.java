package s3ca.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The seeds and the coupon counts: one entry for each user who is given something, by rising user number. */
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
        List<Move> sorted = new ArrayList<>(moves);
        sorted.sort(Comparator.comparingInt(Move::user));
        IntArrayList users = new IntArrayList();
        boolean[] seeds = new boolean[sorted.size()];
        IntArrayList coupons = new IntArrayList();
        for (int i = 0; i < sorted.size(); i++) {
            Move move = sorted.get(i);
            boolean replaced = i + 1 < sorted.size() && sorted.get(i + 1).user() == move.user();
            if (!replaced && !move.isNothing()) {
                seeds[users.size()] = move.seed();
                users.add(move.user());
                coupons.add(move.coupons());
            }
        }
        return new Deployment(users.toIntArray(), Arrays.copyOf(seeds, users.size()), coupons.toIntArray());
    }

    public Deployment with(List<Move> moves) {
        List<Move> all = new ArrayList<>(entries());
        all.addAll(moves);
        return of(all);
    }

    public int size() {
        return users.length;
    }

    public Move entry(int position) {
        return new Move(users[position], seeds[position], coupons[position]);
    }

    public List<Move> entries() {
        return IntStream.range(0, size()).mapToObj(this::entry).toList();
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
