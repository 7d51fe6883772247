package s3ca.paper.plus;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.paper.scoring.PaperEvaluator;
import s3ca.search.PartitionedGraph;
import s3ca.search.Search;
import s3ca.simulation.Outcome;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.ReservedCosts;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Precision;

/**
 * Drops the seeds whom a cheaper coupon would bring in as good as surely. A search by gradient cannot see that: while the user is a seed,
 * the coupon is worth nothing, and without the coupon the seed is needed.
 *
 * <p>Those who could refer a suspect get their coupons. Seeds are then added one at a time in each world, and a suspect who adds next to
 * nothing to those before them goes. So of seeds who would refer each other, the first stays. Coupons that are reserved for seeds alone go too.
 */
final class NeedlessSeeds {
    /** Less than this share of a plan's cost is not worth the worlds. */
    private static final double WORTH_SAVING = 0.002;
    /** A suspect is missed by all their friends in the plan with at most this chance. */
    private static final double RARELY = 0.02;

    /** Users in a copy's numbers, from the cheapest seed up, and what a coupon in the place of each would save. */
    private record Suspects(int[] users, double[] savings) implements Serializable {}

    private NeedlessSeeds() {}

    /** The plan without them, if it has any. */
    static Optional<KeyedDeployment> droppedFrom(Search search, KeyedDeployment plan, Score score) {
        BitSet givers = plan.inWholeGraph().holderSet();
        givers.or(plan.inWholeGraph().seedSet());
        try (ReplicatedGraph graph =
                search.graph().replicate(new Subgraph.Selection(givers, new BitSet()), PartitionedGraph.Use.SCORING)) {
            Deployment given = graph.local(plan);
            Suspects suspects = graph.read((replica, share) -> suspects(replica.graph(), given));
            Deployment fewer = Arrays.stream(suspects.savings()).sum() > WORTH_SAVING * score.cost()
                    ? withoutNeedless(search, graph, given, suspects, Goal.leastRate(score))
                    : given;
            Deployment lean = search.goal().billing().reserves()
                    ? fewer.with(graph.read(
                            (replica, share) -> idleCoupons(replica.graph(), fewer, WORTH_SAVING * score.cost())))
                    : fewer;
            return lean.equals(given) ? Optional.empty() : Optional.of(graph.byKey(graph.pruned(lean)));
        }
    }

    private static Deployment withoutNeedless(
            Search search, ReplicatedGraph graph, Deployment given, Suspects suspects, double leastRate) {
        Int2DoubleOpenHashMap negligible = new Int2DoubleOpenHashMap(
                suspects.users(),
                Arrays.stream(suspects.savings())
                        .map(saving -> saving * leastRate)
                        .toArray());
        Deployment open = graph.read((replica, share) -> referring(replica.graph(), given, suspects.users()));
        PaperEvaluator evaluator = new PaperEvaluator(graph, search.goal().billing(), false);
        Worlds worlds =
                evaluator.worldsFor(open, search.sampling().randomSeed(), Worlds.Purpose.SEARCH, Precision.COMPARED);
        int[] others = Arrays.stream(given.seeds())
                .filter(seed -> !negligible.containsKey(seed))
                .toArray();
        // A seed who was needed at their turn may be reached by a later one, so the rest go again in the other order.
        int[] needed = needed(evaluator, open, others, suspects.users(), negligible, worlds);
        IntSet kept =
                new IntOpenHashSet(needed(evaluator, open, others, IntArrays.reverse(needed), negligible, worlds));
        int[] dropped = Arrays.stream(suspects.users())
                .filter(user -> !kept.contains(user))
                .toArray();
        Deployment referring = graph.read((replica, share) -> referring(replica.graph(), given, dropped));
        return referring.with(Arrays.stream(dropped)
                .mapToObj(user -> referring.given(user).withSeed(false))
                .toList());
    }

    /** Moves that take the coupons from holders whose friends are all seeds, if that saves more than the least. */
    private static List<Move> idleCoupons(Subgraph graph, Deployment given, double least) {
        BitSet seeds = given.seedSet();
        List<Move> idle = given.entries().stream()
                .filter(entry -> entry.coupons() > graph.leastCoupons(entry.user())
                        && !hasFriend(graph, entry.user(), friend -> !seeds.get(friend)))
                .toList();
        return idle.stream().mapToDouble(new ReservedCosts(graph)::of).sum() <= least
                ? List.of()
                : idle.stream()
                        .map(entry -> entry.withCoupons(graph.leastCoupons(entry.user())))
                        .toList();
    }

    private static boolean hasFriend(Subgraph graph, int user, IntPredicate wanted) {
        return Arrays.stream(graph.friends(), graph.offsets()[user], graph.offsets()[user + 1])
                .anyMatch(wanted);
    }

    private static Suspects suspects(Subgraph graph, Deployment given) {
        Prices prices = graph.prices();
        BitSet seeds = given.seedSet();
        double[] missed = new double[graph.size()];
        Arrays.fill(missed, 1);
        for (int user : given.users()) {
            FriendList list = graph.couponLimit(user) > 0 ? graph.friendsOf(user) : FriendList.EMPTY;
            for (int position = 0; position < list.size(); position++) {
                if (seeds.get(list.friend(position))) {
                    missed[list.friend(position)] *= 1 - list.probability(position);
                }
            }
        }
        int[] users = seeds.stream()
                .filter(user -> missed[user] <= RARELY
                        && !prices.mustSeed()[user]
                        && prices.seedCost()[user] > prices.couponCost()[user])
                .toArray();
        DoubleArrays.radixSortIndirect(users, prices.seedCost(), true);
        return new Suspects(
                users,
                Arrays.stream(users)
                        .mapToDouble(user -> prices.seedCost()[user] - prices.couponCost()[user])
                        .toArray());
    }

    /** The deployment with all their coupons for those in it who have one of these users for a friend. */
    private static Deployment referring(Subgraph graph, Deployment given, int[] users) {
        IntSet wanted = new IntOpenHashSet(users);
        return given.with(given.entries().stream()
                .filter(entry -> hasFriend(graph, entry.user(), wanted::contains))
                .map(entry -> entry.withCoupons(Math.max(entry.coupons(), graph.couponLimit(entry.user()))))
                .toList());
    }

    /** The suspects who add more than what is negligible for each, after the other seeds and the suspects before them. */
    private static int[] needed(
            PaperEvaluator evaluator,
            Deployment open,
            int[] others,
            int[] suspects,
            Int2DoubleOpenHashMap negligible,
            Worlds worlds) {
        int[] order =
                IntStream.concat(Arrays.stream(others), Arrays.stream(suspects)).toArray();
        List<Outcome> gains = evaluator.gainsInTurn(open, order, worlds);
        return IntStream.range(others.length, order.length)
                .filter(at -> gains.get(at).benefit() > negligible.get(order[at]))
                .map(at -> order[at])
                .toArray();
    }
}
