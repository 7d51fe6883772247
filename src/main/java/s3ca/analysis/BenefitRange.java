package s3ca.analysis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import s3ca.model.Deployment;
import s3ca.model.Score;
import s3ca.simulation.Distribution;
import s3ca.simulation.Outcome;
import s3ca.simulation.Profile;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.simulation.scoring.Engine;
import s3ca.simulation.scoring.Evaluator;

/**
 * Where a deployment's expected benefit lies nine times in ten, given what a model leaves open about the chances.
 *
 * @param mean usually under the forecast at the mean chances, as coupons run out and nobody joins twice
 * @param cost the mean over the same draws, as the cost model charges it
 * @param moreJoins how many more users join on average over those draws than at the mean chances
 * @param risks by luck and by what the model leaves open, together
 */
public record BenefitRange(double p5, double mean, double p95, double cost, double moreJoins, Risks risks) {
    private static final int FEWEST_DRAWS = 24;
    private static final int MOST_DRAWS = 200;
    private static final int MOST_WORLDS = 500;
    /** The coins that may be tossed in all, unless the fewest draws take more. */
    private static final double COINS = 2e8;

    /** A draw of a programme takes as long as so many coins for each user, whose chance of joining unasked it sets. */
    private static final double COINS_PER_USER = 8;

    /** What the worlds of one draw came to. */
    private record Draw(
            Outcome mean,
            double benefitVariance,
            double joins,
            Distribution benefit,
            Distribution redeemed,
            Distribution net)
            implements Serializable {
        static Draw of(Profile profile, Engine engine, int[] customers) {
            return new Draw(
                    profile.mean(),
                    Math.pow(profile.standardError().benefit(), 2),
                    Joins.added(profile, engine, customers),
                    profile.benefit(),
                    profile.redeemed(),
                    profile.net());
        }
    }

    /** Scores the deployment under whole sets of chances. The uncertainty is in the numbers of the whole graph. */
    static BenefitRange of(
            Evaluator evaluator, Deployment deployment, Forecast forecast, ChanceUncertainty byKey, long key) {
        ReplicatedGraph graph = evaluator.graph();
        Engine engine = evaluator.engine();
        double[] active = forecast.profile().activation();
        double coinsPerWorld = 1
                + graph.read((replica, share) -> {
                    int[] held = replica.graph().coupons(deployment);
                    return IntStream.range(0, held.length)
                            .mapToDouble(user -> active[user]
                                    * (1
                                            + (held[user] == 0
                                                    ? 0
                                                    : replica.graph()
                                                            .friendsOf(user)
                                                            .size())))
                            .sum();
                });
        double coinsPerDraw = 8 * coinsPerWorld
                + COINS_PER_USER
                        * graph.read((replica, share) ->
                                replica.graph().prices().participation().organic().length);
        int draws = (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, COINS / coinsPerDraw));
        Worlds worlds = new Worlds(key, (int) Math.max(2, Math.min(MOST_WORLDS, COINS / coinsPerWorld / draws)));
        ChanceUncertainty uncertainty = byKey.select(graph.keys(), deployment.seedSet());

        int[] customers = graph.read((replica, share) -> Arrays.stream(deployment.seeds())
                .filter(seed -> replica.graph().prices().benefit()[seed] == 0)
                .toArray());
        List<Draw> means = graph.each(
                draws,
                (replica, draw) -> Draw.of(
                        engine.drawn(replica.graph(), uncertainty, key, draw).profile(deployment, worlds.round(draw)),
                        engine,
                        customers));
        DescriptiveStatistics benefits = new DescriptiveStatistics(
                means.stream().mapToDouble(one -> one.mean().benefit()).toArray());
        // Each mean has an error of sampling as well, which is no uncertainty about the chances.
        double noise =
                means.stream().mapToDouble(Draw::benefitVariance).average().orElseThrow();
        double real = benefits.getVariance() > noise ? Math.sqrt(1 - noise / benefits.getVariance()) : 0;
        DoubleUnaryOperator percentile =
                share -> benefits.getMean() + real * (benefits.getPercentile(share) - benefits.getMean());
        double redeemed = means.stream()
                .mapToDouble(one -> one.mean().redeemed())
                .average()
                .orElseThrow();
        Score mean = forecast.commitment().score(forecast.goal().billing(), new Outcome(benefits.getMean(), redeemed));
        Function<Function<Draw, Distribution>, Distribution> pooled =
                amount -> Distribution.pooled(means.stream().map(amount).toList());
        return new BenefitRange(
                percentile.applyAsDouble(5),
                mean.benefit(),
                percentile.applyAsDouble(95),
                mean.cost(),
                means.stream().mapToDouble(Draw::joins).average().orElseThrow()
                        - Joins.added(forecast.profile(), engine, customers),
                Risks.of(forecast, pooled.apply(Draw::benefit), pooled.apply(Draw::redeemed), pooled.apply(Draw::net)));
    }
}
