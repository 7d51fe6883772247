package s3ca.paper.baseline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.PartitionedGraph;
import s3ca.search.Search;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.reverse.ReverseGraph;

/**
 * Spreads coupons evenly over the users on the shortest paths between seeds, an edge being 1 - p long.
 *
 * <p>One run of Dijkstra's algorithm for each seed takes O(m log m) time at most, for m edges.
 */
public final class ShortestPaths implements CouponRule {
    @Override
    public Deployment allocate(Search search, WorkingSetScorer scorer, Deployment seeds) {
        int[] keys = Arrays.stream(seeds.seeds()).map(scorer.users()::key).toArray();
        IntLinkedOpenHashSet onPaths = new IntLinkedOpenHashSet(keys);
        if (keys.length > 1) {
            try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.REVERSE_SAMPLING)) {
                graph.run(graph.cores(), finder(keys, graph.cores())).stream()
                        .flatMapToInt(Arrays::stream)
                        .forEach(onPaths::add);
            }
        }
        int[] holders = scorer.loader().pullIfRoom(scorer.loader().admit(onPaths.toIntArray()));
        List<Move> moves = new ArrayList<>();
        for (int coupons = 1; holders.length > 0; coupons++) {
            int count = coupons;
            holders = Arrays.stream(holders)
                    .filter(user -> scorer.costs().useful(user) >= count)
                    .toArray();
            Arrays.stream(holders).forEach(user -> moves.add(seeds.given(user).withCoupons(count)));
        }
        return CouponRule.whileAffordable(search, scorer, seeds, moves);
    }

    private static ReplicatedGraph.Task<int[]> finder(int[] seeds, int shares) {
        return (replica, share) -> IntStream.range(seeds.length * share / shares, seeds.length * (share + 1) / shares)
                .flatMap(target -> Arrays.stream(pathsTo(ReverseGraph.of(replica), seeds[target], seeds)))
                .distinct()
                .toArray();
    }

    /** Dijkstra's algorithm backwards from one seed, until the others are settled. Each path starts at its seed. */
    private static int[] pathsTo(ReverseGraph reverse, int target, int[] seeds) {
        float[] distance = new float[reverse.users()];
        int[] next = new int[reverse.users()];
        Arrays.fill(distance, Float.POSITIVE_INFINITY);
        distance[target] = 0;
        // Floats that are not negative sort as their bits do, so distance and user fit one heap entry.
        LongHeapPriorityQueue heap = new LongHeapPriorityQueue();
        heap.enqueue(target);
        IntOpenHashSet unsettled = new IntOpenHashSet(seeds);
        float farthest = Float.POSITIVE_INFINITY;
        while (!heap.isEmpty() && !unsettled.isEmpty()) {
            long entry = heap.dequeueLong();
            int user = (int) entry;
            if (Float.intBitsToFloat((int) (entry >> 32)) > distance[user]) {
                continue;
            }
            unsettled.remove(user);
            FriendList list = reverse.into(user);
            for (int position = 0; position < list.size() && list.probability(position) > 0; position++) {
                int source = list.friend(position);
                float through = distance[user] + (float) (1 - list.probability(position));
                if (through > farthest) {
                    break;
                }
                if (through < distance[source]) {
                    distance[source] = through;
                    next[source] = user;
                    heap.enqueue((long) Float.floatToIntBits(through) << 32 | source);
                    if (unsettled.contains(source)) {
                        farthest = (float) unsettled
                                .intStream()
                                .mapToDouble(seed -> distance[seed])
                                .max()
                                .orElseThrow();
                    }
                }
            }
        }
        IntArrayList onPaths = new IntArrayList();
        for (int seed : seeds) {
            for (int user = seed; user != target && Float.isFinite(distance[user]); user = next[user]) {
                onPaths.add(user);
            }
        }
        return onPaths.toIntArray();
    }
}
