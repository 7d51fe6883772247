package s3ca.learn;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import s3ca.graph.AddedEdges;
import s3ca.graph.CleanGraph;
import s3ca.learn.check.ModelCheck;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;
import s3ca.learn.fit.EdgeChances;
import s3ca.learn.fit.Evidence;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.FitParameters;
import s3ca.learn.fit.Prior;
import s3ca.learn.fit.Propensity;
import s3ca.simulation.chances.ChanceUncertainty;

/**
 * All that was learnt, in the numbers of one graph.
 *
 * @param referralTies ties that referrals or invitations ran along, and that the graph lacks
 * @param acceptance the hazards of accepting an invitation from the company; null if the history had none
 * @param campaignLength the mean of the past campaigns'; NaN if it is not known
 */
public record Model(
        Fit fit, AddedEdges referralTies, @Nullable Propensity acceptance, double campaignLength, ModelCheck check) {
    /** No truth has just the model's form. On long simulated histories the level of the chances stays about this far off. */
    public static final double FORM_ERROR = 0.025;

    /** The graph with those ties, and with the model's chance on every edge. It takes the place of the features' graph. */
    public CleanGraph applyTo(Features features) {
        try (EdgeChances edges = new EdgeChances(features, referralTies, fit.predictors())) {
            return edges.graph(fit);
        }
    }

    /** What the history leaves open about the chances, but for what an offer does to them. */
    public ChanceUncertainty uncertainty(Features features) {
        return new ChanceUncertainty(
                side(Predictor.Side.SENDER, FitParameters::senders, fit.senders(), features),
                side(Predictor.Side.RECEIVER, FitParameters::receivers, fit.receivers(), features),
                Math.hypot(fit.campaignError(), FORM_ERROR));
    }

    private ChanceUncertainty.Side side(
            Predictor.Side side, Function<FitParameters, Prior> of, Evidence evidence, Features features) {
        float[][] values = fit.values(side, features);
        return of.apply(fit.parameters())
                .uncertainty(evidence, values, fit.draws().stream().map(of).toList());
    }
}
