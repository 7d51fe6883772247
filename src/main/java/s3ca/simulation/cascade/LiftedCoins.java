package s3ca.simulation.cascade;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Worlds;

/** Coins with every edge's hazard multiplied by a lift. It tosses at a chance that is never lower, and then thins what came up. */
public final class LiftedCoins implements Coins {
    private final Subgraph graph;
    private final double lift;
    private final double scale;
    private final EdgeSampler higher;
    private final IntArrayList live = new IntArrayList();
    private long world;

    public LiftedCoins(Subgraph graph, double lift) {
        this.graph = graph;
        this.lift = lift;
        scale = Math.max(1, lift);
        higher = new EdgeSampler(graph, scale);
    }

    @Override
    public void enter(Worlds worlds, int number) {
        higher.enter(worlds, number);
        world = Hashing.combine(Hashing.mix(worlds.key()), number);
    }

    @Override
    public int toss(int user, int most) {
        live.clear();
        int found = higher.toss(user, Integer.MAX_VALUE);
        for (int position = 0; position < found && live.size() < most; position++) {
            int edge = higher.live(position);
            double chance = graph.probabilities()[edge];
            if (Hashing.uniform(world, edge) * Math.min(1, scale * chance) < -Math.expm1(lift * Math.log1p(-chance))) {
                live.add(edge);
            }
        }
        return live.size();
    }

    @Override
    public int live(int position) {
        return live.getInt(position);
    }
}
