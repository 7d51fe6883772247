package s3ca.simulation.cascade;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import s3ca.model.random.Hashing;
import s3ca.model.random.RandomStream;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.chances.ChanceUncertainty;

/**
 * Coins under one draw of a model's chances. The lists keep their order, which is then no longer by chance, so every edge is tossed.
 * A user's factors are drawn when they are first needed.
 */
public final class DrawnCoins implements Coins {
    private final Subgraph graph;
    private final ChanceUncertainty uncertainty;
    private final long key;
    private final int draw;
    private final double level;
    private final float[] senders;
    private final float[] receivers;
    private final IntArrayList live = new IntArrayList();
    private long world;

    /** The uncertainty is in the graph's numbers. */
    public DrawnCoins(Subgraph graph, ChanceUncertainty uncertainty, long key, int draw) {
        this.graph = graph;
        this.uncertainty = uncertainty;
        this.key = key;
        this.draw = draw;
        level = ChanceUncertainty.level(uncertainty.levelError(), new RandomStream(key, -1));
        senders = new float[graph.size()];
        receivers = new float[graph.size()];
    }

    @Override
    public void enter(Worlds worlds, int number) {
        world = Hashing.combine(worlds.key(), number);
    }

    @Override
    public int toss(int user, int most) {
        live.clear();
        RandomStream random = new RandomStream(world, graph.keys()[user]);
        double own = level * multiplier(senders, uncertainty.senders(), user, 0);
        for (int edge = graph.offsets()[user]; edge < graph.offsets()[user + 1] && live.size() < most; edge++) {
            int friend = graph.friends()[edge];
            double hazard = own
                    * multiplier(receivers, uncertainty.receivers(), friend, 1)
                    * ChanceUncertainty.meanHazard(
                            graph.probabilities()[edge],
                            uncertainty.senders().shapes()[user],
                            uncertainty.receivers().shapes()[friend]);
            double coin = random.nextDouble();
            // The first test is a bound that spares the exponential.
            if (coin < hazard && coin < -Math.expm1(-hazard)) {
                live.add(edge);
            }
        }
        return live.size();
    }

    @Override
    public int live(int position) {
        return live.getInt(position);
    }

    private double multiplier(float[] drawn, ChanceUncertainty.Side side, int user, int role) {
        if (drawn[user] == 0) {
            drawn[user] = Math.max(Float.MIN_NORMAL, (float)
                    side.multiplier(user, draw, new RandomStream(key, 2L * graph.keys()[user] + role)));
        }
        return drawn[user];
    }
}
