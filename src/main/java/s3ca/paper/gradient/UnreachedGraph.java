package s3ca.paper.gradient;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.stream.IntStream;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.cascade.EdgeSampler;

/**
 * The inactive users of one world, and all that each would newly reach. Strong components, found by Tarjan's algorithm,
 * share one search. What lies behind the largest is summed once and reused by all who lead into it, as in Ohsaka, Akiba,
 * Yoshida and Kawarabayashi's pruned search. The time is linear in the users, plus the other searches' sizes.
 */
final class UnreachedGraph {
    private final Subgraph graph;
    private final EdgeSampler sampler;
    private final FractionalDeployment deployment;
    private final double[] referralCost;
    /** Those who could hold coupons, and the threshold of each for having a live edge. */
    private final int[] holders;

    private final float[] thresholds;
    private final int[] lucky;
    /** Those whose reach in this world is not just themselves: the active, and those with a live edge to someone who is not. */
    private final IntArrayList changed = new IntArrayList();

    // Live edges into inactive users, by owner: those that a referred user's coupons cover, and those that a seed's do.
    private final int[] first;
    private final int[] referredEnd;
    private final int[] seedEnd;
    private final IntArrayList targets = new IntArrayList();

    private final int[] order;
    private final int[] lowLink;
    private final int[] cursor;
    /** The first user of each user's component, or -1 while it is open. */
    private final int[] leader;

    private final IntArrayList leaders = new IntArrayList();
    private final IntArrayList path = new IntArrayList();
    private final IntArrayList open = new IntArrayList();
    private final IntArrayList queue = new IntArrayList();
    private final int[] visited;
    private final BitSet behindLargest = new BitSet();
    private final BitSet beforeLargest = new BitSet();
    private final OutcomeArray reach;
    private int searches;
    private int largest;
    private int largestSize;
    private double benefit;
    private double cost;
    private long steps;

    UnreachedGraph(Subgraph graph, EdgeSampler sampler, FractionalDeployment deployment, double[] referralCost) {
        this.deployment = deployment;
        this.graph = graph;
        this.sampler = sampler;
        this.referralCost = referralCost;
        first = new int[graph.size()];
        referredEnd = new int[graph.size()];
        seedEnd = new int[graph.size()];
        order = new int[graph.size()];
        lowLink = new int[graph.size()];
        cursor = new int[graph.size()];
        leader = new int[graph.size()];
        visited = new int[graph.size()];
        reach = OutcomeArray.zeros(graph.size());
        IntStream.range(0, graph.size()).forEach(this::reset);
        holders = IntStream.range(0, graph.size())
                .filter(user ->
                        deployment.referredCoupons()[user] > 0 || deployment.seedCoupons()[user] > 0)
                .toArray();
        thresholds = new float[holders.length];
        IntStream.range(0, holders.length).forEach(i -> thresholds[i] = sampler.threshold(holders[i]));
        lucky = new int[holders.length + 1];
    }

    /** Works out everyone's reach in the sampler's world; it is zero for those who are active in the tree. */
    void build(DominatorTree active) {
        changed.forEach((int user) -> reset(user));
        changed.clear();
        targets.clear();
        leaders.clear();
        behindLargest.clear();
        beforeLargest.clear();
        largest = -1;
        largestSize = 1;
        for (int node = 1; node < active.nodes(); node++) {
            changed.add(active.user(node));
            reach.set(active.user(node), 0, 0);
        }
        int count = 0;
        for (int i = 0; i < holders.length; i++) {
            // Without a branch, which would be as hard to predict as the coin.
            lucky[count] = holders[i];
            count += (int) (Double.doubleToRawLongBits(sampler.firstDraw(holders[i]) - thresholds[i]) >>> 63);
        }
        steps += holders.length + 10L * count;
        for (int i = 0; i < count; i++) {
            if (active.node(lucky[i]) == 0) {
                toss(lucky[i], active);
            }
        }
        for (int i = 0; i < changed.size(); i++) {
            if (leader[changed.getInt(i)] < 0) {
                findComponents(changed.getInt(i));
            }
        }
        if (largest >= 0) {
            search(largest, referredEnd[largest], false);
            keep(largest);
            queue.forEach((int user) -> behindLargest.set(user));
            beforeLargest.set(largest);
        }
        leaders.forEach((int user) -> sumReach(user));
        changed.forEach((int user) -> reach.set(user, reach.benefit(leader[user]), reach.cost(leader[user])));
    }

    IntList changed() {
        return changed;
    }

    private void reset(int user) {
        referredEnd[user] = first[user];
        seedEnd[user] = first[user];
        leader[user] = user;
        order[user] = 0;
        reach.set(user, graph.prices().benefit()[user], referralCost[user]);
    }

    /** By user, all that a coupon to them would newly reach, themselves included. */
    OutcomeArray reach() {
        return reach;
    }

    /** The work so far, in units of about one edge looked at. */
    long steps() {
        return steps;
    }

    /**
     * Adds the benefit and cost of those whom an inactive user would newly reach as a seed to {@code sums},
     * and what each of their coupons would reach on its own to {@code separately}.
     */
    void addOnwardAsSeed(int user, OutcomeArray sums, OutcomeArray separately) {
        if (seedEnd[user] == first[user]) {
            return;
        }
        if (seedEnd[user] == referredEnd[user]) {
            benefit = reach.benefit(user);
            cost = reach.cost(user);
        } else {
            // With fewer coupons as a seed, a user may no longer lead where their component does.
            boolean more = seedEnd[user] > referredEnd[user];
            search(
                    user,
                    seedEnd[user],
                    (more || !beforeLargest.get(leader[user])) && leadsToLargest(user, seedEnd[user]));
        }
        sums.add(user, benefit - graph.prices().benefit()[user], cost - referralCost[user]);
        for (int at = first[user]; at < seedEnd[user]; at++) {
            separately.add(user, reach.benefit(targets.getInt(at)), reach.cost(targets.getInt(at)));
        }
    }

    private void toss(int user, DominatorTree active) {
        int asReferred = deployment.referredCoupons()[user];
        int asSeed = deployment.seedCoupons()[user];
        first[user] = targets.size();
        referredEnd[user] = targets.size();
        seedEnd[user] = targets.size();
        int live = sampler.toss(user, Math.max(asReferred, asSeed));
        for (int i = 0; i < live; i++) {
            int friend = graph.friends()[sampler.live(i)];
            if (active.node(friend) == 0) {
                targets.add(friend);
                referredEnd[user] += i < asReferred ? 1 : 0;
                seedEnd[user] += i < asSeed ? 1 : 0;
            }
        }
        if (targets.size() > first[user]) {
            changed.add(user);
            leader[user] = referredEnd[user] > first[user] ? -1 : user;
        }
    }

    /** Lists the leaders so that each comes after all whom it leads to. */
    private void findComponents(int root) {
        int opened = 0;
        path.add(root);
        while (!path.isEmpty()) {
            int user = path.topInt();
            if (order[user] == 0) {
                order[user] = ++opened;
                lowLink[user] = opened;
                cursor[user] = first[user];
                open.add(user);
            }
            if (cursor[user] < referredEnd[user]) {
                int friend = targets.getInt(cursor[user]);
                if (leader[friend] < 0 && order[friend] == 0) {
                    path.add(friend);
                } else {
                    lowLink[user] = leader[friend] < 0 ? Math.min(lowLink[user], lowLink[friend]) : lowLink[user];
                    cursor[user]++;
                }
            } else if (lowLink[path.popInt()] == order[user]) {
                close(user);
            }
        }
    }

    private void close(int user) {
        int size = 0;
        while (leader[user] < 0) {
            leader[open.popInt()] = user;
            size++;
        }
        leaders.add(user);
        if (size > largestSize) {
            largest = user;
            largestSize = size;
        }
    }

    private void sumReach(int user) {
        if (user == largest) {
            return;
        }
        int friend = targets.getInt(first[user]);
        if (referredEnd[user] == first[user] + 1 && leader[friend] != user) {
            reach.add(user, reach.benefit(leader[friend]), reach.cost(leader[friend]));
            beforeLargest.set(user, beforeLargest.get(leader[friend]));
        } else {
            search(user, referredEnd[user], leadsToLargest(user, referredEnd[user]));
            keep(user);
            beforeLargest.set(user, largest >= 0 && visited[largest] == searches);
        }
    }

    private boolean leadsToLargest(int user, int end) {
        for (int at = first[user]; at < end; at++) {
            if (beforeLargest.get(leader[targets.getInt(at)])) {
                return true;
            }
        }
        return false;
    }

    /** Sums over all whom a user's edges up to {@code end} lead to, and the user. */
    private void search(int from, int end, boolean includesLargest) {
        searches++;
        benefit = includesLargest ? reach.benefit(largest) : 0;
        cost = includesLargest ? reach.cost(largest) : 0;
        if (includesLargest) {
            visited[largest] = searches;
        }
        queue.clear();
        queue.add(from);
        visited[from] = searches;
        for (int next = 0; next < queue.size(); next++) {
            int user = queue.getInt(next);
            if (!includesLargest || !behindLargest.get(user)) {
                benefit += graph.prices().benefit()[user];
                cost += referralCost[user];
            }
            for (int at = first[user], last = next == 0 ? end : referredEnd[user]; at < last; at++) {
                int friend = targets.getInt(at);
                if (visited[friend] != searches && !(includesLargest && behindLargest.get(friend))) {
                    visited[friend] = searches;
                    queue.add(friend);
                }
            }
        }
        steps += 3L * queue.size();
    }

    private void keep(int user) {
        reach.set(user, benefit, cost);
    }
}
