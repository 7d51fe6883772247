package s3ca.paper.s3ca;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.Search;

/**
 * Guaranteed Paths Identification (the paper's Section IV-A2). A guaranteed path leads from a seed to a user whom the
 * deployment cannot reach, and gives each user on the way enough coupons that the next is sure of one if their coin comes
 * up. Its cost is the reserved cost of that allocation.
 *
 * <p>Each seed is searched depth first, likeliest friends first, in time proportional to the users it reaches with the
 * least chance that is followed.
 */
final class GuaranteedPaths {
    private static final int MOST_HOPS = 10;

    /**
     * A path's allocation from its seed on.
     *
     * @param reachedUpTo the position of the last user on it whom the deployment already reaches
     * @param amelioration the benefit per cost of the part from that user on
     */
    record GuaranteedPath(List<Move> allocation, int reachedUpTo, double amelioration) {}

    private final Search search;
    private final WorkingSetScorer scorer;
    private final Deployment deployment;
    private final S3caPlanner.Parameters parameters;
    private final BitSet reachable;
    private final double couponSpend;

    private GuaranteedPaths(
            Search search, WorkingSetScorer scorer, Deployment deployment, S3caPlanner.Parameters parameters) {
        this.search = search;
        this.scorer = scorer;
        this.deployment = deployment;
        this.parameters = parameters;
        reachable = scorer.users().reachable(deployment);
        couponSpend = scorer.costs().reserved(deployment);
    }

    /** The best paths, by falling amelioration index. */
    static List<GuaranteedPath> find(
            Search search, WorkingSetScorer scorer, Deployment deployment, S3caPlanner.Parameters parameters) {
        GuaranteedPaths paths = new GuaranteedPaths(search, scorer, deployment, parameters);
        if (paths.couponSpend == 0) {
            return List.of();
        }
        paths.pullSurroundings();
        return paths.best(Arrays.stream(deployment.seeds())
                .parallel()
                .mapToObj(paths::from)
                .flatMap(List::stream)
                .toList());
    }

    private List<GuaranteedPath> best(List<GuaranteedPath> paths) {
        return paths.stream()
                .sorted(Comparator.comparingDouble(path -> -path.amelioration()))
                .limit(parameters.pathCount())
                .toList();
    }

    private void pullSurroundings() {
        Int2DoubleOpenHashMap chance = new Int2DoubleOpenHashMap();
        int[] level = deployment.seeds();
        Arrays.stream(level).forEach(seed -> chance.put(seed, 1));
        for (int hop = 0; hop < MOST_HOPS && level.length > 0; hop++) {
            search.progress().update("Guaranteed Paths", (double) hop / MOST_HOPS);
            IntLinkedOpenHashSet next = new IntLinkedOpenHashSet();
            for (int user : scorer.loader().pullIfRoom(level)) {
                FriendList list = scorer.users().friendsOf(user);
                for (int position = 0;
                        position < Math.min(list.size(), scorer.users().prices().couponLimit(user));
                        position++) {
                    double onward = chance.get(user) * list.probability(position);
                    if (onward >= parameters.pathChance() && onward > chance.get(list.friend(position))) {
                        chance.put(list.friend(position), onward);
                        next.add(list.friend(position));
                    }
                }
            }
            level = next.toIntArray();
            IntArrays.stableSort(level, (a, b) -> Double.compare(chance.get(b), chance.get(a)));
        }
    }

    private List<GuaranteedPath> from(int seed) {
        Walk walk = new Walk(Math.min(
                couponSpend, search.goal().budget() - scorer.users().prices().seedCost()[seed]));
        walk.visited.add(seed);
        walk.visit(seed, 1, Score.ZERO, Score.ZERO, 0);
        return best(walk.found);
    }

    /** The search from one seed. */
    private final class Walk {
        private final double affordable;
        private final IntOpenHashSet visited = new IntOpenHashSet();
        private final List<Move> allocation = new ArrayList<>();
        private final List<GuaranteedPath> found = new ArrayList<>();

        Walk(double affordable) {
            this.affordable = affordable;
        }

        void visit(int user, double chance, Score soFar, Score earlierAnchor, int earlierAnchorAt) {
            if (allocation.size() >= MOST_HOPS || !scorer.users().knowsFriendsOf(user)) {
                return;
            }
            Score anchor = reachable.get(user) ? soFar : earlierAnchor;
            int anchorAt = reachable.get(user) ? allocation.size() : earlierAnchorAt;
            FriendList list = scorer.users().friendsOf(user);
            for (int coupons = 1; coupons <= scorer.users().prices().couponLimit(user); coupons++) {
                int friend = list.friend(coupons - 1);
                double onward = chance * list.probability(coupons - 1);
                if (onward < parameters.pathChance()) {
                    return;
                }
                Score path = soFar.plus(new Score(
                        chance * scorer.costs().friendBenefit(user, coupons),
                        scorer.costs().reserved(user, coupons)));
                if (path.cost() > affordable * (1 + Goal.ROUNDING)) {
                    return;
                }
                if (!deployment.given(friend).seed() && visited.add(friend)) {
                    allocation.add(deployment.given(user).withCoupons(coupons));
                    if (!reachable.get(friend) && deployment.given(user).coupons() == 0) {
                        found.add(new GuaranteedPath(
                                List.copyOf(allocation),
                                anchorAt,
                                path.minus(anchor).rate()));
                    }
                    visit(friend, onward, path, anchor, anchorAt);
                    allocation.remove(allocation.size() - 1);
                }
            }
        }
    }
}
