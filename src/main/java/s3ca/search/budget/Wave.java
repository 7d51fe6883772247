package s3ca.search.budget;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.search.PartitionedGraph;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.simulation.Profile;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.ReservedCosts;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/**
 * Chooses the part of a plan to launch now. Seeds come first whose cost is least certain, since what they set off is best seen while
 * there is money left to answer it; sure ones remain to fill the budget at the end. Holders are launched with them as far as the
 * money goes: first those who have coupons already, and then the likeliest.
 *
 * <p>The rule is our own. It takes two bisections, each step one job in a few worlds.
 */
public final class Wave {
    /** A bisection ends within this share both of its count and of the wave's money. */
    private static final double GRAIN = 0.02;

    /** What is kept of the money to commit each time that the risk of overrun is too high. */
    private static final double RETREAT = 0.7;

    private static final int RETREATS = 8;

    /** For costs in a bisection, where even the fewest of the usual worlds are dear: an error well under the grain. */
    private static final Precision WITHIN_GRAIN =
            new Precision(GRAIN / 4, Double.POSITIVE_INFINITY, 16, 16, 0, Precision.ROUGH.least());

    private final Goal goal;
    private final ReplicatedGraph graph;
    private final Evaluator evaluator;
    private final Deployment plan;
    private final Deployment promised;

    /** By key, the holders who are in force. */
    private final BitSet hasCoupons;

    private final Worlds worlds;
    private final Worlds forCosts;

    /** By user: the chance of being active under the whole plan, and what the plan's coupons reserve. */
    private final double[] activation;

    private final double[] reserved;
    private final double[] seedCost;

    private Wave(Search search, ReplicatedGraph graph, KeyedDeployment byKey, KeyedDeployment inForce) {
        goal = search.goal();
        hasCoupons = inForce.inWholeGraph().holderSet();
        this.graph = graph;
        evaluator = search.rules().engine().evaluator(graph, goal.billing(), false);
        Deployment whole = graph.local(byKey);
        plan = whole;
        promised = graph.local(search.graph().promised());
        Evaluator.Measurement measured =
                evaluator.measure(plan, search.sampling().randomSeed(), Worlds.Purpose.VALIDATION, Precision.ROUGH);
        worlds = measured.worlds();
        forCosts = worlds.count() > Precision.ROUGH.least() ? worlds : evaluator.fewer(plan, measured, WITHIN_GRAIN);
        activation = measured.profile().activation();
        double[][] costs = graph.read((replica, share) -> {
            double[] byUser = new double[replica.graph().size()];
            ReservedCosts exact = new ReservedCosts(replica.graph());
            whole.entries().forEach(entry -> byUser[entry.user()] = exact.of(entry));
            return new double[][] {byUser, replica.graph().prices().seedCost()};
        });
        reserved = costs[0];
        seedCost = costs[1];
    }

    /**
     * How much to launch.
     *
     * @param committed what the campaign would cost if nothing changed
     * @param share of the rest of the budget
     * @param risk that what is launched overruns the whole budget
     */
    public record Size(double committed, double share, Risk risk) {}

    /** Whole entries of the plan, and all that was promised. The seeds that are {@code waiting}, by key, go before all others. */
    public static KeyedDeployment of(
            Search search, KeyedDeployment plan, Size size, IntPredicate waiting, KeyedDeployment inForce) {
        search.progress().update("Choosing the wave", 0);
        double least = search.promisedScore().cost();
        double limit = size.committed() + size.share() * (search.goal().budget() - size.committed());
        limit = Math.min(limit, search.goal().budget());
        try (ReplicatedGraph graph =
                search.graph().replicate(Subgraph.Selection.of(plan), PartitionedGraph.Use.SCORING)) {
            Wave wave = new Wave(search, graph, plan, inForce);
            for (int retreat = 0; retreat < RETREATS; retreat++) {
                KeyedDeployment launched = graph.byKey(wave.within(limit, limit - least, waiting));
                if (!size.risk().binds() || new BudgetFit(search, size.risk(), null).fits(launched)) {
                    return launched;
                }
                limit = least + RETREAT * (limit - least);
            }
            return search.graph().promised();
        }
    }

    private Deployment within(double limit, double room, IntPredicate waiting) {
        List<Move> seeds = plan.entries().stream()
                .filter(entry -> entry.seed() && !entry.equals(promised.given(entry.user())) && ownCost(entry) <= room)
                .sorted(Comparator.comparing((Move seed) -> !waiting.test(graph.keys()[seed.user()]))
                        .thenComparingDouble(seed -> new Score(seedCost[seed.user()], reserved[seed.user()]).rate())
                        .thenComparingDouble(seed -> -reserved[seed.user()]))
                .toList();
        Deployment holders = plan.only(entry -> !entry.seed()).union(promised);
        int count = most(seeds.size(), first -> limit - costProRata(holders.with(seeds.subList(0, first))), room);
        // One seed may set off more than the wave's money, and is then held back by its holders.
        Deployment seeded = graph.pruned(holders.with(seeds.subList(0, Math.min(seeds.size(), Math.max(1, count)))));
        Deployment launched = withLikeliestHolders(seeded, limit, room);
        return count > 0 || seeds.isEmpty() || cost(launched) <= limit
                ? launched
                : withLikeliestHolders(graph.pruned(holders), limit, room);
    }

    private double ownCost(Move seed) {
        int user = seed.user();
        return promised.given(user).seed() ? 0 : seedCost[user] + goal.billing().cost(reserved[user], 0);
    }

    /** The cost if holders reserved only as much as these seeds have part in reaching them. */
    private double costProRata(Deployment part) {
        if (!goal.billing().reserves()) {
            return cost(part);
        }
        Profile profile = evaluator.profile(part, worlds);
        double ofHolders = part.entries().stream()
                .filter(entry -> !entry.seed() && activation[entry.user()] > 0)
                .mapToDouble(
                        entry -> reserved[entry.user()] * profile.activation()[entry.user()] / activation[entry.user()])
                .sum();
        return evaluator.certainCost(part.onlySeeds())
                + goal.billing().cost(ofHolders, profile.mean().redeemed());
    }

    private Deployment withLikeliestHolders(Deployment part, double limit, double room) {
        if (cost(part) <= limit) {
            return part;
        }
        double[] reached = evaluator.profile(part, worlds).activation();
        List<Move> holders = part.entries().stream()
                .filter(entry -> !entry.seed())
                .sorted(Comparator.comparing((Move holder) -> !hasCoupons.get(graph.keys()[holder.user()]))
                        .thenComparingDouble(holder -> -reached[holder.user()]))
                .toList();
        Deployment seeds = part.onlySeeds();
        int count = most(holders.size(), first -> limit - cost(seeds.with(holders.subList(0, first))), room);
        return graph.pruned(seeds.with(holders.subList(0, count)));
    }

    private double cost(Deployment part) {
        return goal.billing().isRandom()
                ? evaluator.scores(List.of(part), forCosts).get(0).cost()
                : evaluator.certainCost(part);
    }

    /** About the largest count that leaves some of the money, or 0. */
    private static int most(int all, IntToDoubleFunction leftBy, double room) {
        if (leftBy.applyAsDouble(all) >= 0) {
            return all;
        }
        int low = 0;
        double unused = room;
        for (int high = all; high - low > 1 && (high - low > GRAIN * low || unused > GRAIN * room); ) {
            int middle = (low + high) >>> 1;
            double left = leftBy.applyAsDouble(middle);
            if (left >= 0) {
                low = middle;
                unused = left;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
