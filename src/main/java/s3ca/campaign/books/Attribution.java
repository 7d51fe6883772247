package s3ca.campaign.books;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import s3ca.model.Join;

/** Finds referrers for a log that names none. In order of time, each join goes to the likeliest earlier friend with a coupon to spare. */
public final class Attribution {
    /** An edge that has some chance. */
    public record Tie(int holder, int friend, double chance) implements Serializable {}

    /** Finds the ties from some holders to some friends. */
    @FunctionalInterface
    public interface Ties {
        List<Tie> between(int[] holders, BitSet friends);
    }

    private Attribution() {}

    /** Those of the {@code unexplained} joins, which are by rising time, that can have a referrer, each with that referrer. */
    static List<Join> credit(Ties ties, Collection<Join> all, List<Join> unexplained, IntUnaryOperator limitOf) {
        if (unexplained.isEmpty()) {
            return List.of();
        }
        Map<Integer, Double> times = all.stream().collect(Collectors.toMap(Join::user, Join::time));
        Int2IntOpenHashMap used = new Int2IntOpenHashMap();
        all.forEach(join -> used.addTo(join.referrer(), 1));
        int[] holders = all.stream()
                .mapToInt(Join::user)
                .filter(user -> limitOf.applyAsInt(user) > used.get(user))
                .toArray();
        BitSet friends = new BitSet();
        unexplained.forEach(join -> friends.set(join.user()));
        Map<Integer, List<Tie>> byFriend = ties.between(holders, friends).stream()
                .sorted(Comparator.comparingDouble(Tie::chance).reversed().thenComparingInt(Tie::holder))
                .collect(Collectors.groupingBy(Tie::friend));
        Int2IntOpenHashMap credited = new Int2IntOpenHashMap();
        credited.defaultReturnValue(Join.NOBODY);
        List<Join> explained = new ArrayList<>();
        for (Join join : unexplained) {
            int referrer = byFriend.getOrDefault(join.user(), List.of()).stream()
                    .mapToInt(Tie::holder)
                    .filter(holder -> requireNonNull(times.get(holder)) <= join.time()
                            && limitOf.applyAsInt(holder) > used.get(holder)
                            && credited.get(holder) != join.user())
                    .findFirst()
                    .orElse(Join.NOBODY);
            used.addTo(referrer, 1);
            credited.put(join.user(), referrer);
            explained.add(new Join(join.user(), join.time(), referrer));
        }
        return explained.stream().filter(Join::isReferred).toList();
    }
}
