package s3ca.learn.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.graph.AddedEdges;
import s3ca.graph.CleanGraph;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;
import s3ca.learn.features.TieBlock;
import s3ca.model.random.Hashing;
import s3ca.model.random.RandomStream;
import s3ca.model.storage.Shard;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;
import s3ca.spark.Shared;

/** Gives all edges of a graph their chances, under any number of fits that have the same predictors. */
public final class EdgeChances implements AutoCloseable {
    private static final long KEY = Hashing.of("sample of edges");

    private final Features features;
    private final AddedEdges added;
    private final Distributed<Shard> shards;
    private final int blocks;

    /** Null if no predictor is a tie's. */
    private final @Nullable Distributed<TieBlock> ties;

    /** Takes the edges that the features' graph is to have besides its own. */
    public EdgeChances(Features features, AddedEdges added, List<Predictor> predictors) {
        this.features = features;
        this.added = added;
        shards = added.addTo(features.graph(), features.degrees());
        blocks = CleanGraph.partitions(
                shards.spark(), 0, features.graph().facts().edges());
        ties = Predictor.on(Predictor.Side.TIE, predictors).isEmpty()
                ? null
                : features.ofTies(shards.map(shard -> EdgeBatch.of(shard, edge -> true)), blocks, predictors);
    }

    /** The graph under a fit. It takes the place of the features' graph. */
    public CleanGraph graph(Fit fit) {
        try (Shared<Chances> chances = new Shared<>(shards.spark(), fit.chances(features))) {
            return features.graph()
                    .with(
                            ties == null
                                    ? shards.map(chances, EdgeChances::weigh)
                                    : inShards(ties.map(chances, EdgeChances::edges)),
                            added.edges());
        }
    }

    /**
     * The edges that have any chance, for simulating. One with less than the least is kept by lot and raised to it, so it is live as
     * often as before. The caller releases them.
     */
    public Distributed<Shard> sample(Chances given, double least) {
        try (Shared<Chances> chances = new Shared<>(shards.spark(), given)) {
            Distributed<EdgeBatch> edges =
                    ties == null ? shards.map(chances, EdgeChances::edges) : ties.map(chances, EdgeChances::edges);
            Distributed<Shard> kept =
                    inShards(edges.map(all -> thinned(all, least))).keep();
            kept.collect(shard -> true);
            return kept;
        }
    }

    @Override
    public void close() {
        if (ties != null) {
            ties.release();
        }
    }

    private Distributed<Shard> inShards(Distributed<EdgeBatch> edges) {
        return EdgeBatch.toShards(edges, blocks, false).map(shard -> shard.reweigh((friend, chance) -> chance));
    }

    private static EdgeBatch thinned(EdgeBatch all, double least) {
        int[] kept = IntStream.range(0, all.edges().length)
                .filter(at -> least * new RandomStream(KEY, all.edges()[at]).nextDouble() < all.probabilities()[at])
                .toArray();
        return new EdgeBatch(
                Arrays.stream(kept).mapToLong(at -> all.edges()[at]).toArray(),
                Arrays.stream(kept)
                        .mapToDouble(at -> Math.max(least, all.probabilities()[at]))
                        .toArray());
    }

    private static Shard weigh(Shard shard, Chances chances) {
        return Shard.sorting(shard.owners(), shard.offsets(), shard.friends().clone(), weights(shard, chances));
    }

    private static EdgeBatch edges(Shard shard, Chances chances) {
        return new EdgeBatch(EdgeBatch.of(shard, edge -> true).edges(), weights(shard, chances));
    }

    private static double[] weights(Shard shard, Chances chances) {
        double[] weights = new double[shard.friends().length];
        float[][] none = new float[0][];
        for (int row = 0; row < shard.rows(); row++) {
            for (int edge = shard.offsets()[row]; edge < shard.offsets()[row + 1]; edge++) {
                weights[edge] = chances.of(shard.owners()[row], shard.friends()[edge], none, edge);
            }
        }
        return weights;
    }

    private static EdgeBatch edges(TieBlock ties, Chances chances) {
        EdgeBatch edges = new EdgeBatch(new long[ties.senders().length], new double[ties.senders().length]);
        float[][] values = ties.columns(chances.predictors());
        for (int row = 0; row < ties.receivers().length; row++) {
            for (int tie = ties.offsets()[row]; tie < ties.offsets()[row + 1]; tie++) {
                edges.edges()[tie] = EdgeBatch.edge(ties.senders()[tie], ties.receivers()[row]);
                edges.probabilities()[tie] = chances.of(ties.senders()[tie], ties.receivers()[row], values, tie);
            }
        }
        return edges;
    }
}
