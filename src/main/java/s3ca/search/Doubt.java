package s3ca.search;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.random.RandomStream;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.cascade.Cascade;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.simulation.scoring.Engine;
import s3ca.simulation.scoring.Evaluator;

/**
 * What is not known of the chances themselves.
 *
 * @param ofModel what a model leaves open, by key; null without one
 * @param levelError without a model, the deviation of the log of a factor that all chances may be off by
 */
public record Doubt(@Nullable ChanceUncertainty ofModel, double levelError) implements Serializable {
    public static final Doubt NONE = new Doubt(null, 0);

    public static Doubt of(@Nullable ChanceUncertainty model) {
        return model == null ? NONE : new Doubt(model, model.levelError());
    }

    /** The same, once a campaign's own joins have told the level of the chances so closely. */
    public Doubt withLevelError(double error) {
        return new Doubt(
                ofModel == null
                        ? null
                        : new ChanceUncertainty(ofModel.senders(), ofModel.receivers(), error, ofModel.participation()),
                error);
    }

    public boolean isNone() {
        return ofModel == null && levelError == 0;
    }

    /** What a deployment pays in a few worlds under each of the draws {@code from} up to {@code to}, beside the mean cost of its seeds. */
    public List<double[]> payouts(Evaluator evaluator, Deployment deployment, Worlds ofEachDraw, int from, int to) {
        Engine engine = evaluator.engine();
        Doubt local = of(ofModel == null
                        ? null
                        : ofModel.select(evaluator.graph().keys(), deployment.seedSet()))
                .withLevelError(levelError);
        return evaluator
                .graph()
                .each(
                        to - from,
                        (replica, next) -> local.cascade(engine, replica.graph(), ofEachDraw.key(), from + next)
                                .payouts(deployment, ofEachDraw.round(from + next)));
    }

    private Cascade cascade(Engine engine, Subgraph graph, long key, int draw) {
        return ofModel == null
                ? engine.lifted(graph, Math.exp(levelError * new RandomStream(key, draw).nextGaussian()))
                : engine.drawn(graph, ofModel, key, draw);
    }

    /** It names what is memoised on one graph, which has only one model. */
    @Override
    public String toString() {
        return (ofModel == null ? "level " : "model ") + levelError;
    }
}
