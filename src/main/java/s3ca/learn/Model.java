package s3ca.learn;

import java.util.function.Function;
import s3ca.graph.AddedEdges;
import s3ca.graph.CleanGraph;
import s3ca.learn.features.Features;
import s3ca.learn.features.Term;
import s3ca.learn.features.TieBlock;
import s3ca.learn.fit.Chances;
import s3ca.learn.fit.Evidence;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.Parameters;
import s3ca.learn.fit.Prior;
import s3ca.model.storage.Shard;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;
import s3ca.spark.Shared;

/**
 * A fit, in the numbers of one graph.
 *
 * @param referralTies ties that referrals or invitations ran along, and that the graph lacks
 */
public record Model(Fit fit, AddedEdges referralTies) {
    /** No truth has just the model's form. On long simulated histories the level of the chances stays about this far off. */
    private static final double FORM_ERROR = 0.025;

    /** The graph with those ties, and with the model's chance on every edge. It takes the place of the features' graph. */
    public CleanGraph applyTo(Features features) {
        CleanGraph graph = features.graph();
        Distributed<Shard> shards = referralTies.addTo(graph, features.degrees());
        try (Shared<Chances> chances = new Shared<>(shards.spark(), fit.chances(features))) {
            if (Term.on(Term.Side.TIE, fit.terms()).isEmpty()) {
                return graph.with(shards.map(chances, Model::weigh), referralTies.edges());
            }
            int blocks = CleanGraph.partitions(shards.spark(), 0, graph.facts().edges());
            Distributed<TieBlock> ties =
                    features.ofTies(shards.map(shard -> EdgeBatch.of(shard, edge -> true)), blocks, fit.terms());
            try {
                return graph.with(
                        EdgeBatch.toShards(ties.map(chances, Model::edges), blocks, false)
                                .map(shard -> shard.reweigh((friend, chance) -> chance)),
                        referralTies.edges());
            } finally {
                ties.release();
            }
        }
    }

    /** What the history leaves open about the chances. */
    public ChanceUncertainty uncertainty(Features features) {
        return new ChanceUncertainty(
                side(Term.Side.SENDER, Parameters::senders, fit.senders(), features),
                side(Term.Side.RECEIVER, Parameters::receivers, fit.receivers(), features),
                Math.hypot(fit.campaignError(), FORM_ERROR));
    }

    private ChanceUncertainty.Side side(
            Term.Side side, Function<Parameters, Prior> of, Evidence evidence, Features features) {
        float[][] values = fit.values(side, features);
        return of.apply(fit.parameters())
                .uncertainty(evidence, values, fit.draws().stream().map(of).toList());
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
