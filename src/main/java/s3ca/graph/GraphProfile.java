package s3ca.graph;

import java.io.Serializable;
import java.util.List;
import s3ca.model.storage.Shard;
import s3ca.spark.EdgeBatch;

/**
 * Figures by which a user can tell whether a graph is the one that they meant.
 *
 * @param mutualShare of the edges, those whose reverse is an edge too
 * @param drawnShare of the edges, those from which that comes
 */
public record GraphProfile(double mutualShare, double drawnShare, Spread chances, UserProfile users) {
    private record Part(long[] drawn, Spread chances) implements Serializable {}

    public static GraphProfile of(CleanGraph graph) {
        PairSample sample = PairSample.among(graph.facts().edges());
        List<Part> parts = graph.shards().collect(shard -> part(shard, sample));
        PairSample.Estimate ties =
                sample.estimate(parts.stream().map(Part::drawn).toList());
        return new GraphProfile(
                ties.mutualShare(),
                ties.drawnShare(),
                parts.stream().map(Part::chances).reduce(Spread.of(), Spread::and),
                graph.ids().map(graph.degrees(), UserProfile::of).read(users -> users));
    }

    private static Part part(Shard shard, PairSample sample) {
        EdgeBatch drawn = EdgeBatch.of(shard, sample::draws);
        return new Part(drawn.edges(), Spread.of(shard.probabilities()));
    }
}
