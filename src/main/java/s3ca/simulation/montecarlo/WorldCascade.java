package s3ca.simulation.montecarlo;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import s3ca.model.Deployment;
import s3ca.model.HandOut;
import s3ca.model.Prices;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Outcome;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.simulation.montecarlo.kernel.ComparisonQuery;
import s3ca.simulation.montecarlo.kernel.ProfileSums;

/**
 * The definition of the paper's cascade: it plays a {@link HandOut} rule breadth first, one world at a time.
 *
 * <p>It needs 4 bytes a user and nothing by edge, so it also serves graphs that are too large for the 64-world kernel. A world takes
 * time in proportion to its active users.
 */
public final class WorldCascade {
    private static final int READ_AHEAD = 64;
    /** Fewer could miss a rare, large cascade and still look precise. */
    private static final int WORLDS_BETWEEN_LOOKS = 256;

    private static final double USERS_SCANNED_PER_ACTIVATION = 2048;

    private final Subgraph graph;
    private final HandOut rule;
    private final Coins sampler;
    private final BitSet active = new BitSet();
    private final IntArrayList queue = new IntArrayList();
    /** Where each hop ends in the queue. */
    private final IntArrayList hopEnds = new IntArrayList();

    private int[] coupons = new int[0];

    @SuppressWarnings("UnusedVariable") // Stored so that the reading is not optimised away.
    private double touched;

    private double benefit;
    private double redeemed;

    /**
     * The mean outcome of some worlds.
     *
     * @param benefitVariance that of the mean; 0 after a single world
     */
    public record Mean(Outcome outcome, double benefitVariance) implements Serializable {}

    public WorldCascade(Subgraph graph) {
        this(graph, HandOut.PAPER, new EdgeSampler(graph));
    }

    WorldCascade(Subgraph graph, HandOut rule, Coins coins) {
        this.graph = graph;
        this.rule = rule;
        sampler = coins;
    }

    /** With every probability so many times as high, up to 1. */
    public static WorldCascade scaled(Subgraph graph, double scale) {
        return new WorldCascade(graph, HandOut.PAPER, new EdgeSampler(graph, scale));
    }

    /** Under one draw of a model's chances, whose uncertainty is in the graph's numbers. */
    public static WorldCascade drawn(Subgraph graph, ChanceUncertainty uncertainty, long key, int draw) {
        return new WorldCascade(
                graph, HandOut.PAPER, new DrawnCoins(graph, uncertainty, Hashing.combine(key, draw), draw));
    }

    /** One deployment in these worlds, or in as many of the first as it takes to activate so many users. */
    public Mean mean(Deployment deployment, Worlds worlds, double activations) {
        return mean(deployment, worlds, activations, 0);
    }

    /** The same, or in fewer once the standard error of the benefit is under this share of it. */
    public Mean mean(Deployment deployment, Worlds worlds, double activations, double error) {
        coupons = deployment.couponsByUser(graph.size());
        int[] seeds = deployment.seeds();
        SummaryStatistics benefits = new SummaryStatistics();
        double paid = 0;
        // Going through the set of active users takes time too.
        for (double work = 0;
                benefits.getN() < worlds.count() && work < activations;
                work += queue.size() + graph.size() / USERS_SCANNED_PER_ACTIVATION) {
            run(seeds, worlds, (int) benefits.getN());
            benefits.addValue(benefit);
            paid += redeemed;
            if (benefits.getN() % WORLDS_BETWEEN_LOOKS == 0
                    && Math.sqrt(benefits.getVariance() / benefits.getN()) < error * benefits.getMean()) {
                break;
            }
        }
        return new Mean(
                new Outcome(benefits.getMean(), paid / benefits.getN()), benefits.getVariance() / benefits.getN());
    }

    /** One deployment in the worlds {@code from} up to {@code to}, as {@link ProfileSums.Narrow} takes it. */
    public QueryAnswer profile(Deployment deployment, Worlds worlds, int from, int to) {
        coupons = deployment.couponsByUser(graph.size());
        int[] seeds = deployment.seeds();
        ProfileSums sums = ProfileSums.narrow(graph.size(), worlds);
        OutcomeArray outcomes = OutcomeArray.zeros(to - from);
        for (int world = from; world < to; world++) {
            run(seeds, worlds, world);
            outcomes.set(world - from, benefit, redeemed);
            queue.forEach((int user) -> sums.addActivations(user, 1));
            for (int hop = 0; hop < hopEnds.size(); hop++) {
                sums.addHop(hop, 1, hopEnds.getInt(hop) - (hop == 0 ? 0 : hopEnds.getInt(hop - 1)));
            }
        }
        return sums.answer(outcomes.packed());
    }

    /** Several deployments in those worlds, as {@link ComparisonQuery#read} takes them in batches of one. */
    public QueryAnswer comparison(List<Deployment> deployments, Worlds worlds, int from, int to) {
        OutcomeArray outcomes = OutcomeArray.zeros(deployments.size() * (to - from));
        for (int i = 0; i < deployments.size(); i++) {
            coupons = deployments.get(i).couponsByUser(graph.size());
            int[] seeds = deployments.get(i).seeds();
            for (int world = from; world < to; world++) {
                run(seeds, worlds, world);
                outcomes.set(deployments.size() * (world - from) + i, benefit, redeemed);
            }
        }
        return new QueryAnswer(new long[0], outcomes.packed());
    }

    /** The benefit and redeemed cost that each of the seeds adds to those before it, summed over those worlds. */
    public OutcomeArray gainsInTurn(int[] couponsByUser, int[] seeds, Worlds worlds, int from, int to) {
        coupons = couponsByUser;
        Prices prices = graph.prices();
        OutcomeArray sums = OutcomeArray.zeros(seeds.length);
        for (int world = from; world < to; world++) {
            run(new int[0], worlds, world);
            for (int i = 0; i < seeds.length; i++) {
                if (active.get(seeds[i])) {
                    sums.add(i, 0, -prices.couponCost()[seeds[i]]);
                    continue;
                }
                int first = queue.size();
                activate(seeds[i]);
                spread(first);
                for (int next = first; next < queue.size(); next++) {
                    int user = queue.getInt(next);
                    sums.add(i, prices.benefit()[user], next == first ? 0 : prices.couponCost()[user]);
                }
            }
        }
        return sums;
    }

    /** The seeds must be in rising order. */
    private void run(int[] seeds, Worlds worlds, int world) {
        sampler.enter(worlds, world);
        active.clear();
        queue.clear();
        hopEnds.clear();
        benefit = 0;
        redeemed = 0;
        Arrays.stream(seeds).forEach(this::activate);
        spread(0);
        for (int user = active.nextSetBit(0), seed = 0; user >= 0; user = active.nextSetBit(user + 1)) {
            boolean seeded = seed < seeds.length && seeds[seed] == user;
            seed += seeded ? 1 : 0;
            benefit += graph.prices().benefit()[user];
            redeemed += seeded ? 0 : graph.prices().couponCost()[user];
        }
    }

    /** Touches what these queued users will read. In a loop this short the processor overlaps the cache misses. */
    private int readAhead(int from, int to) {
        double sum = 0;
        int lastEdge = graph.friends().length - 1;
        for (int next = from; next < to && lastEdge >= 0; next++) {
            int user = queue.getInt(next);
            int edge = Math.min(lastEdge, graph.offsets()[user]);
            sum += graph.probabilities()[edge] + graph.friends()[edge] + coupons[user];
        }
        touched = sum;
        return to;
    }

    private void activate(int user) {
        active.set(user);
        queue.add(user);
    }

    private void spread(int first) {
        for (int next = first; next < queue.size(); ) {
            hopEnds.add(queue.size());
            for (int end = queue.size(), read = next; next < end; next++) {
                read = read > next ? read : readAhead(next, Math.min(end, next + READ_AHEAD));
                handOut(queue.getInt(next));
            }
        }
    }

    private void handOut(int holder) {
        int limit = coupons[holder];
        int live = limit == 0 ? 0 : sampler.toss(holder, rule.mostLiveTies(limit));
        int handed = 0;
        for (int position = 0; position < live; position++) {
            int friend = graph.friends()[sampler.live(position)];
            boolean hasJoined = active.get(friend);
            if (rule.gives(handed, limit, hasJoined)) {
                handed++;
                if (!hasJoined) {
                    activate(friend);
                }
            }
        }
    }
}
