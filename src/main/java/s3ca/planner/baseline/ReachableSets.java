package s3ca.planner.baseline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import s3ca.model.FriendList;
import s3ca.model.random.RandomStream;
import s3ca.model.storage.Shard;
import s3ca.planner.PartitionedGraph;
import s3ca.simulation.montecarlo.kernel.AliasTable;

/**
 * A growing sample of reverse-reachable sets: each holds the users who would activate one random user in one world of
 * plain independent cascade. The share of sets that some seeds touch estimates the share of users, or of benefit, they
 * reach (Borgs et al.). Executors sample them, skipping over dead edges geometrically.
 *
 * <p>A set takes time in proportion to its members and their live edges.
 */
final class ReachableSets {
    private static final int END = -1;

    private final PartitionedGraph.Resident<Shard> reverse;
    private final long key;
    private final boolean byBenefit;
    private final IntArrayList members = new IntArrayList();
    private final IntArrayList starts = IntArrayList.of(0);

    ReachableSets(PartitionedGraph graph, long key, boolean byBenefit) {
        reverse = ReverseGraph.of(graph);
        this.key = key;
        this.byBenefit = byBenefit;
    }

    int count() {
        return starts.size() - 1;
    }

    int entries() {
        return members.size();
    }

    void growTo(int total) {
        for (int[] part : reverse.readInParallel(sampler(key, byBenefit, count(), total))) {
            for (int member : part) {
                if (member == END) {
                    starts.add(members.size());
                } else {
                    members.add(member);
                }
            }
        }
    }

    void forEachMember(int set, IntConsumer action) {
        for (int at = starts.getInt(set); at < starts.getInt(set + 1); at++) {
            action.accept(members.getInt(at));
        }
    }

    /** How many sets hold one of the seeds. */
    int covered(int[] seeds) {
        BitSet seeded = new BitSet();
        Arrays.stream(seeds).forEach(seeded::set);
        int covered = 0;
        for (int set = 0; set < count(); set++) {
            int at = starts.getInt(set);
            while (at < starts.getInt(set + 1) && !seeded.get(members.getInt(at))) {
                at++;
            }
            covered += at < starts.getInt(set + 1) ? 1 : 0;
        }
        return covered;
    }

    private static PartitionedGraph.Worker<Shard, int[]> sampler(long key, boolean byBenefit, int from, int to) {
        return (prices, reverse, share, shares) -> {
            long[] roots = byBenefit ? AliasTable.of(prices.benefit()) : null;
            boolean[] inSet = new boolean[prices.size()];
            IntArrayList out = new IntArrayList();
            long span = (long) to - from;
            for (long set = from + span * share / shares; set < from + span * (share + 1) / shares; set++) {
                RandomStream random = new RandomStream(key, set);
                walk(
                        reverse,
                        roots == null ? random.nextInt(prices.size()) : AliasTable.draw(roots, random.nextLong()),
                        random,
                        inSet,
                        out);
            }
            return out.toIntArray();
        };
    }

    private static void walk(Shard reverse, int root, RandomStream random, boolean[] inSet, IntArrayList out) {
        int start = out.size();
        out.add(root);
        inSet[root] = true;
        for (int next = start; next < out.size(); next++) {
            FriendList list = reverse.row(out.getInt(next));
            for (int position = 0; position < list.size() && list.probability(position) > 0; position++) {
                // Skips at the highest probability left, then thins to that of the edge it lands on.
                double highest = list.probability(position);
                position += random.failures(highest, list.size());
                boolean live = position < list.size()
                        && (list.probability(position) == highest
                                || random.nextDouble() * highest < list.probability(position));
                if (live && !inSet[list.friend(position)]) {
                    inSet[list.friend(position)] = true;
                    out.add(list.friend(position));
                }
            }
        }
        for (int at = start; at < out.size(); at++) {
            inSet[out.getInt(at)] = false;
        }
        out.add(END);
    }
}
