package s3ca.paper.gradient;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.cascade.EdgeSampler;

/**
 * The active users of one world, and who depends on whom. One user dominates another if every chain of coupons from a
 * seed to the other passes through them. Found by Semi-NCA (Georgiadis, 2005), a variant of Lengauer and Tarjan's
 * algorithm, in O(m log n) for n active users and m coupons handed out.
 *
 * <p>Active users are nodes, numbered from 1 in depth-first order; node 0 stands above the seeds.
 */
public final class DominatorTree {
    /** The arc from node 0 to a seed is no edge of the graph. */
    static final int SEEDING = -1;

    private final Subgraph graph;
    private final EdgeSampler sampler;
    private final int[] nodeOf;
    private final IntArrayList userOf = new IntArrayList();
    private final IntArrayList parent = new IntArrayList();
    private final IntArrayList stack = new IntArrayList();

    // Arcs, chained by their head.
    private final IntArrayList lastArc = new IntArrayList();
    private final IntArrayList earlierArc = new IntArrayList();
    private final IntArrayList arcTail = new IntArrayList();
    private final IntArrayList arcEdge = new IntArrayList();

    private int[] dominator = new int[0];
    private int[] semi = new int[0];
    private int[] label = new int[0];
    private int[] ancestor = new int[0];
    private int[] size = new int[0];
    private int[] start = new int[0];
    private double[] benefit = new double[0];
    private double[] cost = new double[0];

    public DominatorTree(Subgraph graph, EdgeSampler sampler) {
        this.graph = graph;
        this.sampler = sampler;
        nodeOf = new int[graph.size()];
    }

    /** Follows the sampler's world from these seeds, each user holding so many coupons. */
    public void build(int[] seeds, IntUnaryOperator coupons, double[] referralCost) {
        for (int node = 1; node < nodes(); node++) {
            nodeOf[user(node)] = 0;
        }
        List.of(userOf, parent, lastArc, earlierArc, arcTail, arcEdge).forEach(IntArrayList::clear);
        open(-1, 0);
        for (int seed : seeds) {
            push(0, seed, SEEDING);
        }
        while (!stack.isEmpty()) {
            int edge = stack.popInt();
            int user = stack.popInt();
            int tail = stack.popInt();
            if (nodeOf[user] == 0) {
                nodeOf[user] = open(user, tail);
                int held = coupons.applyAsInt(user);
                for (int i = held == 0 ? 0 : sampler.toss(user, held); i > 0; i--) {
                    push(nodeOf[user], graph.friends()[sampler.live(i - 1)], sampler.live(i - 1));
                }
            }
            earlierArc.add(lastArc.set(nodeOf[user], arcTail.size()));
            arcTail.add(tail);
            arcEdge.add(edge);
        }
        findDominators();
        sumSubtrees(referralCost);
    }

    /** One more than the number of active users. */
    int nodes() {
        return userOf.size();
    }

    int user(int node) {
        return userOf.getInt(node);
    }

    /** The user's node, or 0 if they are not active. */
    public int node(int user) {
        return nodeOf[user];
    }

    int dominator(int node) {
        return dominator[node];
    }

    /** The benefit of the users whom a node dominates, itself not counted. */
    public double benefitBelow(int node) {
        return benefit[node];
    }

    public double costBelow(int node) {
        return cost[node];
    }

    /** The edge, or {@link #SEEDING}, without which the node would not be active; empty if there are two ways in. */
    public OptionalInt onlyWayIn(int node) {
        int only = -1;
        for (int arc = lastArc.getInt(node); arc >= 0; arc = earlierArc.getInt(arc)) {
            int place = start[arcTail.getInt(arc)];
            if (place < start[node] || place >= start[node] + size[node]) {
                if (only >= 0) {
                    return OptionalInt.empty();
                }
                only = arc;
            }
        }
        return OptionalInt.of(arcEdge.getInt(only));
    }

    private void push(int tail, int user, int edge) {
        stack.add(tail);
        stack.add(user);
        stack.add(edge);
    }

    private int open(int user, int from) {
        userOf.add(user);
        parent.add(from);
        lastArc.add(-1);
        return nodes() - 1;
    }

    private void findDominators() {
        if (dominator.length < nodes()) {
            int room = nodes() + nodes() / 2;
            dominator = new int[room];
            semi = new int[room];
            label = new int[room];
            ancestor = new int[room];
            size = new int[room];
            start = new int[room];
            benefit = new double[room];
            cost = new double[room];
        }
        for (int node = nodes() - 1; node > 0; node--) {
            int lowest = node;
            for (int arc = lastArc.getInt(node); arc >= 0; arc = earlierArc.getInt(arc)) {
                int tail = arcTail.getInt(arc);
                lowest = Math.min(lowest, tail <= node ? tail : lowestSemi(tail, node));
            }
            semi[node] = lowest;
            label[node] = lowest;
            ancestor[node] = parent.getInt(node);
        }
        for (int node = 1; node < nodes(); node++) {
            int above = parent.getInt(node);
            while (above > semi[node]) {
                above = dominator[above];
            }
            dominator[node] = above;
        }
    }

    /** The lowest semidominator on the way up from a node through those after {@code limit}, compressing the path. */
    private int lowestSemi(int from, int limit) {
        for (int node = from; ancestor[node] > limit; node = ancestor[node]) {
            stack.add(node);
        }
        while (!stack.isEmpty()) {
            int node = stack.popInt();
            label[node] = Math.min(label[node], label[ancestor[node]]);
            ancestor[node] = ancestor[ancestor[node]];
        }
        return label[from];
    }

    /** Also lays each subtree out as a range from its start, so that dominance takes two comparisons. */
    private void sumSubtrees(double[] referralCost) {
        Arrays.fill(size, 0, nodes(), 1);
        Arrays.fill(benefit, 0, nodes(), 0);
        Arrays.fill(cost, 0, nodes(), 0);
        for (int node = nodes() - 1; node > 0; node--) {
            int above = dominator[node];
            start[node] = size[above];
            size[above] += size[node];
            benefit[above] += benefit[node] + graph.prices().benefit()[user(node)];
            cost[above] += cost[node] + referralCost[user(node)];
        }
        for (int node = 1; node < nodes(); node++) {
            start[node] += start[dominator[node]];
        }
    }
}
