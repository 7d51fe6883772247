package s3ca.simulation.cascade;

import it.unimi.dsi.fastutil.ints.IntArrays;
import s3ca.model.FriendList;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Worlds;

/**
 * Finds a user's first live edges in one world. Unlikely edges are skipped geometrically at the highest probability left
 * and then thinned, so the time goes with the live edges, and nothing is stored for each edge. The coins are a function of
 * the world and the user's key alone. An instance is scratch space for one thread.
 */
public final class EdgeSampler implements Coins {
    /** From here up, a coin for each edge is cheaper than a logarithm. */
    private static final double LIKELY = 0.15;

    private static final double TINY = 1e-5;

    /** An odd number, unrelated to the step within a stream, that sets users' streams apart. */
    private static final long STREAM_GAP = 0xD1B54A32D192ED03L;

    private final Subgraph graph;
    private final boolean numberedByKey;
    private final double scale;
    private int[] live = new int[16];
    private long world;
    private long state;

    public EdgeSampler(Subgraph graph) {
        this(graph, 1);
    }

    /** Tosses as if every probability were {@code scale} times as high, up to 1. */
    public EdgeSampler(Subgraph graph, double scale) {
        this.scale = scale;
        this.graph = graph;
        numberedByKey = graph.size() == 0 || graph.keys()[graph.size() - 1] == graph.size() - 1;
    }

    @Override
    public void enter(Worlds worlds, int number) {
        world = Hashing.combine(worlds.key(), number);
    }

    /** Whether a user with this share of a seed is one in this world. */
    public boolean isSeed(int user, double share) {
        state = Hashing.combine(~world, key(user));
        return uniform() < share;
    }

    @Override
    public int toss(int user, int most) {
        double[] probabilities = graph.probabilities();
        int end = graph.offsets()[user + 1];
        int found = 0;
        state = world + key(user) * STREAM_GAP;
        for (int edge = graph.offsets()[user]; edge < end && found < most; edge++) {
            double highest = scale * probabilities[edge];
            double draw = uniform();
            boolean up = draw < highest;
            if (!up && highest < LIKELY) {
                // The first test is a bound that spares the logarithms.
                double skipped = draw >= highest * (end - edge) ? end : Math.log(1 - draw) / logOfFailure(highest);
                if (skipped >= end - edge) {
                    break;
                }
                edge += (int) skipped;
                double landed = scale * probabilities[edge];
                up = landed == highest || uniform() * highest < landed;
            }
            if (up) {
                live = IntArrays.grow(live, found + 1);
                live[found++] = edge;
            }
        }
        return found;
    }

    /** A number under which a user's first draw falls in any world where they have a live edge. */
    public float threshold(int user) {
        FriendList list = graph.friendsOf(user);
        return list.size() == 0
                ? 0
                : list.size() > 1 && list.probability(0) >= LIKELY
                        ? 1
                        : Math.nextUp((float) (list.probability(0) * list.size()));
    }

    public double firstDraw(int user) {
        state = world + key(user) * STREAM_GAP;
        return uniform();
    }

    @Override
    public int live(int position) {
        return live[position];
    }

    private int key(int user) {
        return numberedByKey ? user : graph.keys()[user];
    }

    private double uniform() {
        state += Hashing.STEP;
        return (Hashing.mix(state) >>> 11) * 0x1p-53;
    }

    private static double logOfFailure(double probability) {
        return probability < TINY ? -probability * (1 + probability / 2) : Math.log(1 - probability);
    }
}
