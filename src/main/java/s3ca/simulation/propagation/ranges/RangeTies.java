package s3ca.simulation.propagation.ranges;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import s3ca.model.FriendList;
import s3ca.model.storage.Subgraph;

/**
 * Whom each user of a range is tied to, by an edge either way: first their own friends, in the order of their list, and then those
 * who only have an edge to them. It takes 16 bytes a tie.
 *
 * @param start by user, counted from the first of the range, their first tie
 * @param probability by tie, that of the edge from the other user, or 0
 * @param place by tie, that edge's {@link CouponAvailability}
 */
record RangeTies(int[] start, int[] other, float[] probability, long[] place) implements Serializable {
    /** A user is as much work as so many ends of edges. */
    private static final int USER_WEIGHT = 12;

    private static final int SAMPLED_EDGE = 31;

    /** The first users of so many ranges of about equal work, and after them the number of users. */
    static int[] bounds(Subgraph graph, int ranges) {
        int[] inward = new int[graph.size()];
        for (int sample = 0; sample < graph.friends().length / SAMPLED_EDGE; sample++) {
            inward[graph.friends()[sample * SAMPLED_EDGE]] += SAMPLED_EDGE;
        }
        long total = 2L * graph.friends().length + (long) USER_WEIGHT * graph.size();
        int[] bounds = new int[ranges + 1];
        Arrays.fill(bounds, 1, ranges + 1, graph.size());
        long work = 0;
        for (int user = 0, range = 1; user < graph.size() && range < ranges; user++) {
            work += USER_WEIGHT + inward[user] + graph.offsets()[user + 1] - graph.offsets()[user];
            while (range < ranges && work * ranges >= total * range) {
                bounds[range++] = user + 1;
            }
        }
        return bounds;
    }

    /** For the users {@code first} up to {@code end}. */
    static RangeTies of(Subgraph graph, int first, int end) {
        RangeTies inward = inward(graph, first, end);
        int most = inward.other.length + graph.offsets()[end] - graph.offsets()[first];
        RangeTies all = new RangeTies(new int[end - first + 1], new int[most], new float[most], new long[most]);
        BitSet mutual = new BitSet();
        int tie = 0;
        for (int user = 0; user < end - first; user++) {
            FriendList list = graph.friendsOf(first + user);
            for (int position = 0; position < list.size(); position++, tie++) {
                all.other[tie] = list.friend(position);
                int back =
                        Arrays.binarySearch(inward.other, inward.start[user], inward.start[user + 1], all.other[tie]);
                if (back >= 0) {
                    mutual.set(back);
                    all.copy(tie, inward, back);
                }
            }
            for (int edge = inward.start[user]; edge < inward.start[user + 1]; edge++) {
                if (!mutual.get(edge)) {
                    all.copy(tie++, inward, edge);
                }
            }
            all.start[user + 1] = tie;
        }
        return new RangeTies(
                all.start,
                Arrays.copyOf(all.other, tie),
                Arrays.copyOf(all.probability, tie),
                Arrays.copyOf(all.place, tie));
    }

    private void copy(int tie, RangeTies source, int from) {
        other[tie] = source.other[from];
        probability[tie] = source.probability[from];
        place[tie] = source.place[from];
    }

    /** The edges into each user, by rising sender. One scan of the executor's copy finds them sooner than a shuffle would. */
    private static RangeTies inward(Subgraph graph, int first, int end) {
        int[] friends = graph.friends();
        IntArrayList edges = edgesInto(friends, first, end);
        int[] start = new int[end - first + 1];
        edges.forEach((int edge) -> start[friends[edge] - first + 1]++);
        Arrays.setAll(start, user -> user == 0 ? 0 : start[user - 1] + start[user]);
        RangeTies inward = new RangeTies(start, new int[edges.size()], new float[edges.size()], new long[edges.size()]);
        int[] next = start.clone();
        CouponAvailability walk = new CouponAvailability();
        for (int at = 0, sender = -1, passed = 0; at < edges.size(); at++) {
            int edge = edges.getInt(at);
            if (edge >= graph.offsets()[sender + 1]) {
                while (edge >= graph.offsets()[sender + 1]) {
                    sender++;
                }
                passed = graph.offsets()[sender];
                walk.restart();
            }
            while (passed < edge) {
                walk.pass(graph.probabilities()[passed++]);
            }
            int tie = next[friends[edge] - first]++;
            inward.other[tie] = sender;
            inward.probability[tie] = (float) graph.probabilities()[edge];
            inward.place[tie] = walk.describe(edge);
        }
        return inward;
    }

    private static IntArrayList edgesInto(int[] friends, int first, int end) {
        IntArrayList edges = new IntArrayList();
        for (int edge = 0; edge < friends.length; edge++) {
            // With one branch, since either bound alone is a coin toss.
            if (((friends[edge] - first) | (end - 1 - friends[edge])) >= 0) {
                edges.add(edge);
            }
        }
        return edges;
    }
}
