package s3ca.analysis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Prices;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Distribution;
import s3ca.simulation.Profile;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.cascade.Cascade;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.simulation.scoring.Engine;
import s3ca.simulation.scoring.Evaluator;

/** What a programme was forecast to add, to pay out and to earn, to be set beside what it did. */
public record Expectation(Expectation.Figure joins, Expectation.Figure spend, Expectation.Figure profit) {
    private static final int DRAWS = 50;
    private static final int MOST_WORLDS = 20;
    private static final double ACTIVATIONS = 1e6;

    /** A mean, and the range that holds nine campaigns in ten. The ends are NaN if there is none. */
    public record Figure(double mean, double low, double high) {
        private static Figure of(double mean) {
            return new Figure(mean, Double.NaN, Double.NaN);
        }

        /** With the spread of a sample, whose own mean is less exact. */
        private static Figure of(double mean, Distribution sample) {
            double shift = mean - sample.mean();
            return new Figure(mean, Math.max(0, shift + sample.quantile(0.05)), shift + sample.quantile(0.95));
        }
    }

    private record Sample(Distribution joins, Distribution paid) implements Serializable {}

    public static Expectation withoutRanges(Headline headline) {
        return new Expectation(
                Figure.of(headline.joins()),
                Figure.of(headline.score().cost()),
                Figure.of(headline.score().net(1)));
    }

    /** The ranges allow for luck, and for what a model leaves open. A programme's graph is the whole one, so its numbers are keys. */
    static Expectation of(
            Evaluator evaluator,
            Deployment deployment,
            Headline headline,
            @Nullable ChanceUncertainty ofModel,
            BitSet customers,
            Worlds worlds) {
        ReplicatedGraph graph = evaluator.graph();
        Engine engine = evaluator.engine();
        ChanceUncertainty doubt = ofModel == null ? null : ofModel.select(graph.keys(), deployment.seedSet());

        List<Sample> samples = graph
                .split(DRAWS, Math.min(DRAWS, graph.cores()), (replica, from, to) -> {
                    Prices prices =
                            replica.graph().prices().resized(replica.graph().size());
                    Arrays.setAll(prices.benefit(), user -> customers.get(user) ? 0 : 1);
                    Subgraph counting = replica.graph().at(prices);
                    Cascade plain = engine.cascade(counting);
                    return IntStream.range(from, to)
                            .mapToObj(draw -> {
                                Cascade cascade =
                                        doubt == null ? plain : engine.drawn(counting, doubt, worlds.key(), draw);
                                Profile profile = cascade.profile(deployment, worlds.round(draw));
                                return new Sample(profile.benefit(), profile.redeemed());
                            })
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        Forecast.Percentiles profit = headline.risks().profit();
        return new Expectation(
                Figure.of(
                        headline.joins(),
                        Distribution.pooled(samples.stream().map(Sample::joins).toList())),
                Figure.of(
                        headline.score().cost(),
                        Distribution.pooled(samples.stream().map(Sample::paid).toList())),
                new Figure(headline.score().net(1), profit.p5(), profit.p95()));
    }

    /** Those of each draw, if so many users are active in one. */
    static Worlds worlds(long key, double active) {
        return new Worlds(key, (int) Math.max(2, Math.min(MOST_WORLDS, ACTIVATIONS / DRAWS / active)));
    }
}
