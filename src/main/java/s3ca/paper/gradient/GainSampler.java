package s3ca.paper.gradient;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import s3ca.model.FriendList;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.Replica;
import s3ca.simulation.Worlds;
import s3ca.simulation.cascade.EdgeSampler;

/**
 * The gradient in some worlds, one pass each. In a world, an edge into an inactive user is worth all that they would
 * newly reach, and the only edge into an active user all that they dominate; any other is worth nothing. That is
 * credited to every edge of a user whatever its coin, which takes the luck of the last hop out.
 *
 * <p>A seed's edges overlap, so their sum can count a dense group many times. The seed's true worth with the coupons
 * that it would hold is measured too, and the edges only say how that changes with the count.
 *
 * <p>The construction is our own, on a {@link DominatorTree} and an {@link UnreachedGraph}. A world takes their time,
 * and a pass over the active users' edges.
 */
final class GainSampler {
    /**
     * SampledGains over worlds.
     *
     * @param table as in {@link MarginalGains}, but with a referred user's figures summed over the worlds that reach them
     * @param reached by user, the number of those worlds
     * @param steps the work that it took, in edges and users visited
     */
    record SampledGains(float[] table, int[] reached, long steps) implements Serializable {}

    private final Subgraph graph;
    private final CouponOptions options;
    private final FractionalDeployment deployment;
    private final double[] referralCost;
    private final EdgeSampler sampler;
    private final DominatorTree active;
    private final UnreachedGraph inactive;
    private final int[] partSeeds;
    private final BitSet seeded = new BitSet();
    private final BitSet referred = new BitSet();

    /** By edge, in the order of {@link MarginalGains}. The seed's figures hold only what the edge dominates. */
    private final float[] byEdge;
    /** By user: what they reach while inactive, and what they add as a seed whom nobody refers. */
    private final OutcomeArray reach;

    private final OutcomeArray onwardAsSeed;
    /** The sum over the edges that carried those coupons, which differs where they overlap. */
    private final OutcomeArray onwardByEdges;

    private final int[] reached;
    private long steps;

    GainSampler(Replica replica, FractionalDeployment deployment, double[] referralCost) {
        graph = replica.graph();
        options = CouponOptions.of(replica);
        this.deployment = deployment;
        this.referralCost = referralCost;
        sampler = new EdgeSampler(graph);
        active = new DominatorTree(graph, sampler);
        inactive = new UnreachedGraph(graph, sampler, deployment, referralCost);
        partSeeds = IntStream.range(0, graph.size())
                .filter(user -> deployment.seedShare()[user] > 0)
                .toArray();
        byEdge = new float[MarginalGains.FIGURES * graph.friends().length];
        reach = OutcomeArray.zeros(graph.size());
        onwardAsSeed = OutcomeArray.zeros(graph.size());
        onwardByEdges = OutcomeArray.zeros(graph.size());
        reached = new int[graph.size()];
    }

    SampledGains sample(Worlds worlds, int from, int to) {
        for (int user = 0; user < graph.size(); user++) {
            reach.set(user, (to - from) * graph.prices().benefit()[user], (to - from) * referralCost[user]);
        }
        for (int world = from; world < to; world++) {
            sampler.enter(worlds, world);
            int[] seeds = Arrays.stream(partSeeds)
                    .filter(user -> sampler.isSeed(user, deployment.seedShare()[user]))
                    .toArray();
            seeded.clear();
            Arrays.stream(seeds).forEach(seeded::set);
            active.build(
                    seeds,
                    user -> (seeded.get(user) ? deployment.seedCoupons() : deployment.referredCoupons())[user],
                    referralCost);
            inactive.build(active);
            creditInactive();
            creditActive();
        }
        MarginalGains gains = new MarginalGains(options, graph.size());
        for (int user = 0; user < graph.size(); user++) {
            if (options.last(user) > 0) {
                fill(gains, user);
            }
        }
        return new SampledGains(gains.table(), reached, steps + inactive.steps());
    }

    private void creditInactive() {
        OutcomeArray now = inactive.reach();
        inactive.changed().forEach((int user) -> {
            reach.add(user, now.benefit(user) - graph.prices().benefit()[user], now.cost(user) - referralCost[user]);
            inactive.addOnwardAsSeed(user, onwardAsSeed, onwardByEdges);
        });
        steps += 30L * inactive.changed().size();
    }

    private void creditActive() {
        referred.clear();
        // A node comes after its dominator, so the owner of its only edge is known to be referred or not.
        for (int node = 1; node < active.nodes(); node++) {
            int user = active.user(node);
            OptionalInt way = active.onlyWayIn(node);
            if (way.isPresent() && way.getAsInt() == DominatorTree.SEEDING) {
                onwardAsSeed.add(user, active.benefitBelow(node), active.costBelow(node));
                continue;
            }
            referred.set(user);
            reached[user]++;
            creditEdgesToInactive(user);
            if (way.isPresent()) {
                float benefit =
                        (float) (active.benefitBelow(node) + graph.prices().benefit()[user]);
                float cost = (float) (active.costBelow(node) + referralCost[user]);
                int at = MarginalGains.FIGURES * way.getAsInt();
                byEdge[at + MarginalGains.SEED_BENEFIT] += benefit;
                byEdge[at + MarginalGains.SEED_COST] += cost;
                int owner = active.user(active.dominator(node));
                if (referred.get(owner)) {
                    byEdge[at + MarginalGains.REFERRED_BENEFIT] += benefit;
                    byEdge[at + MarginalGains.REFERRED_COST] += cost;
                } else {
                    onwardByEdges.add(owner, benefit, cost);
                }
            }
        }
    }

    private void creditEdgesToInactive(int user) {
        OutcomeArray now = inactive.reach();
        int[] friends = graph.friends();
        for (int edge = graph.offsets()[user], end = graph.offsets()[user + 1]; edge < end; edge++) {
            byEdge[MarginalGains.FIGURES * edge + MarginalGains.REFERRED_BENEFIT] += (float) now.benefit(friends[edge]);
            byEdge[MarginalGains.FIGURES * edge + MarginalGains.REFERRED_COST] += (float) now.cost(friends[edge]);
        }
        steps += graph.offsets()[user + 1] - graph.offsets()[user];
    }

    private void fill(MarginalGains gains, int user) {
        FriendList list = graph.friendsOf(user);
        double[] byPosition = new double[MarginalGains.FIGURES * list.size()];
        Arrays.setAll(byPosition, at -> byEdge[MarginalGains.FIGURES * list.from() + at]);
        for (int position = 0; position < list.size(); position++) {
            byPosition[MarginalGains.FIGURES * position + MarginalGains.SEED_BENEFIT] +=
                    reach.benefit(list.friend(position));
            byPosition[MarginalGains.FIGURES * position + MarginalGains.SEED_COST] += reach.cost(list.friend(position));
        }
        gains.fill(user, list, byPosition);
        if (deployment.seedCoupons()[user] > 0) {
            anchor(
                    gains,
                    user,
                    MarginalGains.SEED_BENEFIT,
                    MarginalGains.REFERRED_BENEFIT,
                    onwardAsSeed.benefit(user),
                    onwardByEdges.benefit(user));
            anchor(
                    gains,
                    user,
                    MarginalGains.SEED_COST,
                    MarginalGains.REFERRED_COST,
                    onwardAsSeed.cost(user),
                    onwardByEdges.cost(user));
        }
    }

    /** Corrects the sum over a seed's edges, in the worlds where nobody refers them, by how far it was off there. */
    private void anchor(MarginalGains gains, int user, int asSeed, int asReferred, double onward, double byEdges) {
        int held = options.option(user, deployment.seedCoupons()[user]);
        double summed = gains.get(user, held, asSeed) - gains.get(user, held, asReferred);
        double surplus = onward - byEdges;
        for (int option = 1; option <= options.last(user) && surplus != 0; option++) {
            double alone = gains.get(user, option, asSeed) - gains.get(user, option, asReferred);
            // Edges that overlap are worth less than their sum; those that back each other up, more.
            double correction = surplus > 0
                    ? surplus * (alone < summed ? alone / summed : 1)
                    : byEdges > 0 ? alone * surplus / byEdges : 0;
            gains.set(user, option, asSeed, gains.get(user, option, asSeed) + correction);
        }
    }
}
