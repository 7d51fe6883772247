package s3ca.paper.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.random.Hashing;
import s3ca.search.BenefitBound;
import s3ca.search.Search;
import s3ca.search.coverage.SeedPrices;
import s3ca.simulation.reverse.ReverseSample;
import s3ca.testing.BruteForce;
import s3ca.testing.Campaigns;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.LocalReplica;

class CoveringBoundTest {
    private static final int INSTANCES = 200;
    /** So few that the sample is often off by several percent, and only the margin keeps the bound true. */
    private static final int SETS = 2000;

    /** A bound that fails once in 100 fails over six times in 200 with a chance of 0.4%. */
    @ParameterizedTest
    @EnumSource(CostModel.class)
    @Tag("long")
    void itIsBelowTheOptimumNoMoreOftenThanItsConfidenceAllows(CostModel model) {
        List<double[]> ratios = IntStream.range(0, INSTANCES)
                .parallel()
                .mapToObj(seed -> overOptimum(seed, model))
                .toList();
        assertThat(ratios.stream().filter(ratio -> ratio[0] < 1).count()).isLessThanOrEqualTo(6);
        assertThat(ratios.stream().filter(ratio -> ratio[1] < 1).count())
                .as("without the margin")
                .isGreaterThan(6);
    }

    /** The bound with its margin, and without. Every other instance has cheap coupons, which makes it tight, and some have a promise. */
    private static double[] overOptimum(int seed, CostModel model) {
        Instance instance = Instance.random(seed, 6, 9);
        Prices prices = instance.prices();
        Arrays.setAll(prices.couponCost(), user -> prices.couponCost()[user] * (seed % 2 == 0 ? 1 : 0.02));
        Arrays.setAll(prices.seedCost(), user -> seed % 4 == 1 ? 3.4 : prices.seedCost()[user]);
        prices.mustSeed()[0] = seed % 5 == 0;
        Goal goal = new Goal(
                seed % 4 == 1 ? 7 : 7 + 8 * new Random(Hashing.mix(seed)).nextDouble(), Objective.BENEFIT, 0, model);
        double optimum = new BruteForce(instance)
                .all(goal.budget()).stream()
                        .map(value -> value.score(model))
                        .filter(score -> goal.affords(score.cost()))
                        .mapToDouble(Score::benefit)
                        .max()
                        .orElseThrow();
        Search search = new LocalGraph(instance).search(goal, false);
        ReverseSample.Source source = ReverseSample.Source.probe(LocalReplica.of(instance), true, seed);
        CoveringBound bound = new CoveringBound(search, source, SeedPrices.of(search.graph()));
        BenefitBound rough = bound.estimate(source.draw(2L * seed, SETS), optimum / goal.budget());
        BenefitBound proven = bound.prove(source.draw(2L * seed + 1, SETS), 0.8 * rough.price(), rough.price());
        return new double[] {proven.at(goal.budget()) / optimum, rough.at(goal.budget()) / optimum};
    }

    /** Ten of 15 stars fit: each costs 20 and 100 x 0.2 coupons of 1, and brings 21 users worth 10. */
    @ParameterizedTest
    @EnumSource(CostModel.class)
    void whereCouponsForAllAreBestItIsWithinAPercent(CostModel model) {
        Campaigns campaign = new Campaigns();
        for (int star = 0; star < 15; star++) {
            int centre = campaign.users(101, 10, 20, 1);
            campaign.followers(centre, centre + 1, 100, 0.2);
        }
        Search search = new LocalGraph(campaign.build()).search(new Goal(400, Objective.RATE, 0.99, model), false);
        assertThat(CoveringBound.closest(search, new Score(2100, 400), 10)
                        .orElseThrow()
                        .at(400))
                .isBetween(2100.0, 2121.0);
    }
}
