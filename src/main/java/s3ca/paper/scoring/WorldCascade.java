package s3ca.paper.scoring;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import s3ca.model.Deployment;
import s3ca.model.HandOut;
import s3ca.model.Prices;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.ProfileSums;
import s3ca.simulation.Worlds;
import s3ca.simulation.cascade.Cascade;
import s3ca.simulation.cascade.Coins;
import s3ca.simulation.cascade.EdgeSampler;

/**
 * The definition of the paper's cascade: it plays a {@link HandOut} rule breadth first, one world at a time.
 *
 * <p>It needs 4 bytes a user and nothing by edge, so it also serves graphs that are too large for the 64-world kernel. A world takes
 * time in proportion to its active users.
 */
public final class WorldCascade extends Cascade {

    private final HandOut rule;
    private final Coins sampler;
    private final BitSet active = new BitSet();

    /** Where each hop ends among those who joined. */
    private final IntArrayList hopEnds = new IntArrayList();

    public WorldCascade(Subgraph graph) {
        this(graph, HandOut.PAPER, new EdgeSampler(graph));
    }

    public WorldCascade(Subgraph graph, HandOut rule, Coins coins) {
        super(graph);
        this.rule = rule;
        sampler = coins;
    }

    /** The benefit and redeemed cost that each of the seeds adds to those before it, summed over those worlds. */
    public OutcomeArray gainsInTurn(int[] couponsByUser, int[] inTurn, Worlds worlds, int from, int to) {
        deploy(Deployment.EMPTY);
        coupons = couponsByUser;
        Prices prices = graph.prices();
        OutcomeArray sums = OutcomeArray.zeros(inTurn.length);
        for (int world = from; world < to; world++) {
            play(worlds, world);
            for (int i = 0; i < inTurn.length; i++) {
                if (active.get(inTurn[i])) {
                    sums.add(i, 0, -prices.couponCost()[inTurn[i]]);
                    continue;
                }
                int first = joined.size();
                activate(inTurn[i]);
                spread(first);
                for (int next = first; next < joined.size(); next++) {
                    int user = joined.getInt(next);
                    sums.add(i, prices.benefit()[user], next == first ? 0 : prices.couponCost()[user]);
                }
            }
        }
        return sums;
    }

    @Override
    protected void countHops(ProfileSums sums) {
        for (int hop = 0; hop < hopEnds.size(); hop++) {
            sums.addHop(hop, 1, hopEnds.getInt(hop) - (hop == 0 ? 0 : hopEnds.getInt(hop - 1)));
        }
    }

    @Override
    protected void play(Worlds worlds, int world) {
        sampler.enter(worlds, world);
        active.clear();
        joined.clear();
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

    private void activate(int user) {
        active.set(user);
        joined.add(user);
    }

    private void spread(int first) {
        for (int next = first; next < joined.size(); ) {
            hopEnds.add(joined.size());
            for (int end = joined.size(), read = next; next < end; next++) {
                read = read > next ? read : readAhead(next, end);
                handOut(joined.getInt(next));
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
