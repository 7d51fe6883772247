package s3ca.campaign;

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
import s3ca.model.FriendList;
import s3ca.model.FriendLists;
import s3ca.model.Join;
import s3ca.spark.SparkGraph;

/** Finds referrers for a log that names none. In order of time, each join goes to the likeliest earlier friend with a coupon to spare. */
final class Attribution {
    private record Tie(int holder, int friend, double chance) implements Serializable {}

    private Attribution() {}

    /** The {@code unexplained} joins, which are by rising time, with a referrer where there can be one. */
    static List<Join> credit(SparkGraph graph, Collection<Join> all, List<Join> unexplained, IntUnaryOperator limitOf) {
        Map<Integer, Double> times = all.stream().collect(Collectors.toMap(Join::user, Join::time));
        Int2IntOpenHashMap used = new Int2IntOpenHashMap();
        all.forEach(join -> used.addTo(join.referrer(), 1));
        int[] holders = all.stream()
                .mapToInt(Join::user)
                .filter(user -> limitOf.applyAsInt(user) > used.get(user))
                .toArray();
        BitSet friends = new BitSet();
        unexplained.forEach(join -> friends.set(join.user()));
        Map<Integer, List<Tie>> byFriend = graph.shards().collect(shard -> ties(shard, holders, friends)).stream()
                .flatMap(List::stream)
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
        return explained;
    }

    private static List<Tie> ties(FriendLists shard, int[] holders, BitSet friends) {
        List<Tie> ties = new ArrayList<>();
        for (int holder : holders) {
            FriendList list = shard.friendsOf(holder);
            for (int position = 0; position < list.size(); position++) {
                if (friends.get(list.friend(position)) && list.probability(position) > 0) {
                    ties.add(new Tie(holder, list.friend(position), list.probability(position)));
                }
            }
        }
        return ties;
    }
}
