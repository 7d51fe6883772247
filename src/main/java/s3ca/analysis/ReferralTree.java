package s3ca.analysis;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.scoring.Engine;

/** A user, by key, with the chance of being reached from a seed along this branch, and the likeliest branches from them. */
public record ReferralTree(int user, double chance, int coupons, List<ReferralTree> children) implements Serializable {
    private static final int SIZE = 24;
    private static final int BRANCHES = 6;
    private static final double LEAST_CHANCE = 0.01;

    /** Grows the likeliest branches first. */
    static ReferralTree from(Engine engine, Subgraph graph, Deployment deployment, int seed) {
        record Reach(ReferralTree parent, int user, double chance, int hop) {}
        int[] held = graph.coupons(deployment);
        ReferralTree above = new ReferralTree(seed, 1, 0, new ArrayList<>());
        PriorityQueue<Reach> queue = new PriorityQueue<>(
                Comparator.comparingDouble((Reach reach) -> -reach.chance()).thenComparingInt(Reach::user));
        queue.add(new Reach(above, seed, 1, 0));
        IntOpenHashSet placed = new IntOpenHashSet();
        while (!queue.isEmpty() && placed.size() < SIZE) {
            Reach reach = queue.remove();
            if (reach.parent().children().size() >= BRANCHES || !placed.add(reach.user())) {
                continue;
            }
            int coupons = held[reach.user()];
            ReferralTree branch =
                    new ReferralTree(graph.keys()[reach.user()], reach.chance(), coupons, new ArrayList<>());
            reach.parent().children().add(branch);
            FriendList list = coupons == 0 ? FriendList.EMPTY : graph.friendsOf(reach.user());
            double[] handed = engine.couponChances(list, coupons, graph.prices().terms(), reach.hop());
            IntStream.range(0, handed.length)
                    .filter(position -> reach.chance() * handed[position] >= LEAST_CHANCE
                            && !deployment.given(list.friend(position)).seed())
                    .forEach(position -> queue.add(new Reach(
                            branch, list.friend(position), reach.chance() * handed[position], reach.hop() + 1)));
        }
        return above.children().get(0);
    }

    IntStream users() {
        return IntStream.concat(IntStream.of(user), children.stream().flatMapToInt(ReferralTree::users));
    }
}
