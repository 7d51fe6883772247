package s3ca.paper.gradient;

import java.util.Arrays;
import s3ca.model.storage.Subgraph;

/**
 * Where each edge's message is kept. Users are cut into blocks, and the slots of all edges into a block stand together, in
 * the order of their senders. A sweep then reads at random only within its own block's slots, and writes to the others' in
 * order, which spares a cache miss for each edge. Built in linear time.
 *
 * @param shift a user's block is their number shifted right by this
 * @param blockStart the first slot of each block, and after the last the spare slot
 * @param receiver by slot, the edge's friend, counted from the first user of their block
 * @param ofEdge by edge, its slot
 * @param ofReverse by edge, the slot of the edge that runs the other way, or the spare slot if there is none
 */
record MessageSlots(int users, int shift, int[] blockStart, char[] receiver, int[] ofEdge, int[] ofReverse) {
    /** A block sees only what earlier blocks sent in the same sweep, so small graphs are cut finely too. */
    private static final int LEAST_BLOCKS = 128;

    private static final int MOST_SHIFT = 12;

    static MessageSlots of(Subgraph graph) {
        int shift = Math.min(MOST_SHIFT, 31 - Integer.numberOfLeadingZeros(Math.max(1, graph.size() / LEAST_BLOCKS)));
        int[] ofReverse = reverseEdges(graph);
        int[] friends = graph.friends();
        int[] blockStart = new int[(graph.size() >> shift) + 2];
        for (int friend : friends) {
            blockStart[(friend >> shift) + 1]++;
        }
        Arrays.setAll(blockStart, block -> block == 0 ? 0 : blockStart[block - 1] + blockStart[block]);
        int[] next = blockStart.clone();
        int[] ofEdge = new int[friends.length];
        char[] receiver = new char[friends.length];
        for (int edge = 0; edge < friends.length; edge++) {
            ofEdge[edge] = next[friends[edge] >> shift]++;
            receiver[ofEdge[edge]] = (char) (friends[edge] & ((1 << shift) - 1));
        }
        Arrays.setAll(ofReverse, edge -> ofReverse[edge] == friends.length ? friends.length : ofEdge[ofReverse[edge]]);
        return new MessageSlots(graph.size(), shift, blockStart, receiver, ofEdge, ofReverse);
    }

    /** The slots, with the spare one. */
    int size() {
        return ofEdge.length + 1;
    }

    int blocks() {
        return blockStart.length - 1;
    }

    int firstUser(int block) {
        return Math.min(users, block << shift);
    }

    /** For each edge, the one that runs the other way, or the number of edges. */
    private static int[] reverseEdges(Subgraph graph) {
        int[] offsets = graph.offsets();
        int[] friends = graph.friends();
        int none = friends.length;
        // Only edges to a higher number are listed, under their target: each pair is then met once.
        int[] next = new int[graph.size() + 1];
        for (int user = 0; user < graph.size(); user++) {
            for (int edge = offsets[user]; edge < offsets[user + 1]; edge++) {
                next[friends[edge] + 1] += friends[edge] > user ? 1 : 0;
            }
        }
        Arrays.setAll(next, user -> user == 0 ? 0 : next[user - 1] + next[user]);
        long[] into = new long[next[graph.size()]];
        for (int user = 0; user < graph.size(); user++) {
            for (int edge = offsets[user]; edge < offsets[user + 1]; edge++) {
                if (friends[edge] > user) {
                    into[next[friends[edge]]++] = (long) user << Integer.SIZE | edge;
                }
            }
        }
        int[] reverse = new int[none];
        Arrays.fill(reverse, none);
        int[] edgeTo = new int[graph.size()];
        Arrays.fill(edgeTo, -1);
        for (int user = 0; user < graph.size(); user++) {
            for (int edge = offsets[user]; edge < offsets[user + 1]; edge++) {
                edgeTo[friends[edge]] = edge;
            }
            for (int at = user == 0 ? 0 : next[user - 1]; at < next[user]; at++) {
                int back = edgeTo[(int) (into[at] >>> Integer.SIZE)];
                if (back >= offsets[user]) {
                    reverse[back] = (int) into[at];
                    reverse[(int) into[at]] = back;
                }
            }
        }
        return reverse;
    }
}
