package s3ca.learn.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.graph.AddedEdges;
import s3ca.graph.CleanGraph;
import s3ca.learn.features.Features;
import s3ca.learn.features.Term;
import s3ca.learn.features.TieBlock;
import s3ca.model.storage.Shard;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;
import s3ca.spark.Shared;

/** Gives all edges of a graph their chances, under any number of fits that have the same terms. */
public final class EdgeChances implements AutoCloseable {
    private final Features features;
    private final AddedEdges added;
    private final Distributed<Shard> shards;
    private final int blocks;

    /** Null if no term is a tie's. */
    private final @Nullable Distributed<TieBlock> ties;

    /** Takes the edges that the features' graph is to have besides its own. */
    public EdgeChances(Features features, AddedEdges added, List<Term> terms) {
        this.features = features;
        this.added = added;
        shards = added.addTo(features.graph(), features.degrees());
        blocks = CleanGraph.partitions(
                shards.spark(), 0, features.graph().facts().edges());
        ties = Term.on(Term.Side.TIE, terms).isEmpty()
                ? null
                : features.ofTies(shards.map(shard -> EdgeBatch.of(shard, edge -> true)), blocks, terms);
    }

    /** The graph under a fit. It takes the place of the features' graph. */
    public CleanGraph graph(Fit fit) {
        return features.graph().with(shards(fit.chances(features)), added.edges());
    }

    /** The caller releases them. */
    public Distributed<Shard> shards(Chances given) {
        try (Shared<Chances> chances = new Shared<>(shards.spark(), given)) {
            Distributed<Shard> weighed = ties == null
                    ? shards.map(chances, EdgeChances::weigh)
                    : EdgeBatch.toShards(ties.map(chances, EdgeChances::edges), blocks, false)
                            .map(shard -> shard.reweigh((friend, chance) -> chance));
            weighed.keep().collect(shard -> true);
            return weighed;
        }
    }

    /** How many friends each user has in those shards. */
    public Distributed<int[]> degrees() {
        long[] edges = added.edges();
        return features.graph().degrees().map(before -> before.plus(edges).out());
    }

    @Override
    public void close() {
        if (ties != null) {
            ties.release();
        }
    }

    private static Shard weigh(Shard shard, Chances chances) {
        double[] weights = new double[shard.friends().length];
        float[][] none = new float[0][];
        for (int row = 0; row < shard.rows(); row++) {
            for (int edge = shard.offsets()[row]; edge < shard.offsets()[row + 1]; edge++) {
                weights[edge] = chances.of(shard.owners()[row], shard.friends()[edge], none, edge);
            }
        }
        return Shard.sorting(shard.owners(), shard.offsets(), shard.friends().clone(), weights);
    }

    private static EdgeBatch edges(TieBlock ties, Chances chances) {
        EdgeBatch edges = new EdgeBatch(new long[ties.senders().length], new double[ties.senders().length]);
        float[][] values = ties.columns(chances.terms());
        for (int row = 0; row < ties.receivers().length; row++) {
            for (int tie = ties.offsets()[row]; tie < ties.offsets()[row + 1]; tie++) {
                edges.edges()[tie] = EdgeBatch.edge(ties.senders()[tie], ties.receivers()[row]);
                edges.probabilities()[tie] = chances.of(ties.senders()[tie], ties.receivers()[row], values, tie);
            }
        }
        return edges;
    }
}
