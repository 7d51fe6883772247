package s3ca.graph;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import s3ca.model.random.Hashing;
import s3ca.spark.EdgeBatch;

/** Draws edges by a hash of their two users, so that both directions are drawn or neither, wherever they are. */
record PairSample(long below) implements Serializable {
    /** Enough for a standard error of at most 0.2 percentage points. */
    private static final long EDGES = 200_000;

    /**
     * What a sample says of all edges.
     *
     * @param edges how many there are, without repeats
     * @param mutualShare of those, the ones whose reverse is an edge too
     * @param drawnShare 1 if these figures are exact
     */
    record Estimate(double edges, double mutualShare, double drawnShare) implements Serializable {}

    static PairSample among(long edges) {
        return new PairSample(edges <= EDGES ? Long.MAX_VALUE : Long.MAX_VALUE / edges * EDGES);
    }

    boolean draws(long edge) {
        return Hashing.mix(Math.min(edge, EdgeBatch.reversed(edge))) >>> 1 <= below;
    }

    /** From the edges that were drawn, each as an {@link EdgeBatch#edge}. */
    Estimate estimate(List<long[]> drawn) {
        LongOpenHashSet edges = new LongOpenHashSet();
        drawn.forEach(part -> Arrays.stream(part).forEach(edges::add));
        long mutual = edges.longStream()
                .filter(edge -> edges.contains(EdgeBatch.reversed(edge)))
                .count();
        double share = (double) below / Long.MAX_VALUE;
        return new Estimate(edges.size() / share, (double) mutual / Math.max(1, edges.size()), share);
    }
}
