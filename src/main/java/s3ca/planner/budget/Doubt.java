package s3ca.planner.budget;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.random.RandomStream;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.simulation.montecarlo.Cascade;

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

    boolean isNone() {
        return ofModel == null && levelError == 0;
    }

    /** What a deployment pays in a few worlds under each of the draws {@code from} up to {@code to}, beside the mean cost of its seeds. */
    List<double[]> payouts(ReplicatedGraph graph, Deployment deployment, Worlds ofEachDraw, int from, int to) {
        Doubt local = of(ofModel == null ? null : ofModel.select(graph.keys(), deployment.seedSet()))
                .withLevelError(levelError);
        int tasks = Math.min(to - from, graph.cores());
        return graph
                .run(
                        tasks,
                        (replica, share) -> IntStream.range(
                                        from + (to - from) * share / tasks, from + (to - from) * (share + 1) / tasks)
                                .mapToObj(draw -> local.cascade(replica.graph(), ofEachDraw.key(), draw)
                                        .payouts(deployment, ofEachDraw.round(draw)))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private Cascade cascade(Subgraph graph, long key, int draw) {
        return ofModel == null
                ? Cascade.lifted(graph, Math.exp(levelError * new RandomStream(key, draw).nextGaussian()))
                : Cascade.drawn(graph, ofModel, key, draw);
    }

    /** It names what is memoised on one graph, which has only one model. */
    @Override
    public String toString() {
        return (ofModel == null ? "level " : "model ") + levelError;
    }
}
