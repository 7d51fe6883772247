package s3ca.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.random.RandomStream;
import s3ca.model.storage.Shard;
import s3ca.search.Search;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.simulation.chances.Variation;
import s3ca.simulation.scoring.Precision;
import s3ca.testing.BruteForce;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Uncertainties;

/** Forecasts under other chances, against enumeration and integration. */
class ForecastUncertaintyTest {
    @ParameterizedTest
    @EnumSource(CostModel.class)
    void scaledChancesAgreeWithEnumeration(CostModel costs) {
        int turning = 0;
        for (int seed = 0; seed < 25; seed++) {
            Instance instance = Instance.random(seed, 6, 11);
            Deployment deployment = Deployment.of(
                    user -> user == 0,
                    IntStream.of(instance.prices().degree())
                            .map(degree -> Math.min(2, degree))
                            .toArray());
            instance.prices().seedCost()[0] += instance.prices().benefit()[0];
            DoubleFunction<Score> exact = factor -> new BruteForce(
                            new Instance(instance.ids(), scaled(instance.edges(), factor), instance.prices()))
                    .value(deployment)
                    .score(costs);
            Sensitivity found = uncertainty(instance, deployment, costs, null).sensitivity();
            assertThat(found.points()).extracting(Sensitivity.Point::factor).containsExactly(0.25, 0.5, 1.0, 2.0);
            for (Sensitivity.Point point : found.points()) {
                assertThat(point.score().benefit())
                        .isCloseTo(exact.apply(point.factor()).benefit(), withinPercentage(6));
                assertThat(point.score().cost())
                        .isCloseTo(
                                exact.apply(point.factor()).cost(),
                                withinPercentage(costs == CostModel.RESERVED ? 1e-6 : 2));
            }
            if (Double.isFinite(found.breakEven())) {
                turning++;
                assertThat(exact.apply(found.breakEven()).rate()).isCloseTo(1, within(0.04));
            } else {
                assertThat(exact.apply(Sensitivity.HIGHEST).rate()).isLessThan(1.02);
            }
        }
        assertThat(turning).isGreaterThan(5);
    }

    /** One seed with 1,000 friends at 2% brings 20 times their factor, a gamma variate of shape 10: 0.543 and 1.571 at 5% and 95%. */
    @Test
    void theRangeIsThatOfTheSendersFactor() {
        int users = 1001;
        Instance star = star(users);
        BenefitRange range = uncertainty(
                        star,
                        Deployment.of(List.of(new Move(0, true, users - 1))),
                        CostModel.RESERVED,
                        new ChanceUncertainty(Uncertainties.side(users, 10), Uncertainties.side(users, 1e6), 0))
                .range();
        assertThat(range.p5()).isCloseTo(20 * 0.543, withinPercentage(12));
        assertThat(range.mean()).isCloseTo(20, withinPercentage(6));
        assertThat(range.p95()).isCloseTo(20 * 1.571, withinPercentage(12));
        // With luck as well, the joins are negative binomial: a mean of 20 and a variance of 60, with 9 and 34 at 5%
        // and 95%.
        assertThat(range.risks().profit().p95() - range.risks().profit().p5()).isCloseTo(25, within(3.0));
    }

    /** Every draw halves the chances of a seed who brings 20 at the mean ones. */
    @Test
    void thePercentilesAreNotStretchedToHoldTheForecast() {
        int users = 1001;
        Instance star = star(users);
        ChanceUncertainty.Side halved = Uncertainties.side(users, 1e6);
        Arrays.fill(halved.means(), 2);
        BenefitRange range = uncertainty(
                        star,
                        Deployment.of(List.of(new Move(0, true, users - 1))),
                        CostModel.RESERVED,
                        new ChanceUncertainty(halved, Uncertainties.side(users, 1e6), 0))
                .range();
        assertThat(List.of(range.p5(), range.mean(), range.p95()))
                .allSatisfy(figure -> assertThat(figure).isCloseTo(10, withinPercentage(3)));
        assertThat(range.moreJoins()).isCloseTo(-10, withinPercentage(5));
    }

    @Test
    void aFactorsPosteriorIsThePriorWeighedByTheLikelihood() {
        Variation variation = new Variation(3, 0.8);
        RandomStream random = new RandomStream(1, 1);
        double[] prior = DoubleStream.generate(() -> variation.draw(0, 0, random))
                .limit(400_000)
                .toArray();
        DoubleUnaryOperator likelihood = factor -> Math.pow(factor, 4) * Math.exp(-1.5 * factor);
        IntToDoubleFunction moment = power -> Arrays.stream(prior)
                .map(factor -> Math.pow(factor, power) * likelihood.applyAsDouble(factor))
                .average()
                .orElseThrow();
        double mean = moment.applyAsDouble(1) / moment.applyAsDouble(0);
        double[] posterior = variation.posterior(4, 1.5);
        assertThat(Arrays.stream(prior).average().orElseThrow()).isCloseTo(1, within(0.01));
        assertThat(variation.quantile(0.95))
                .isCloseTo(Arrays.stream(prior).sorted().toArray()[380_000], withinPercentage(2));
        assertThat(variation.logLikelihood(4, 1.5)).isCloseTo(Math.log(moment.applyAsDouble(0)), within(0.01));
        assertThat(posterior[0] / posterior[1]).isCloseTo(mean, withinPercentage(1));
        assertThat(posterior[0] / posterior[1] / posterior[1])
                .isCloseTo(moment.applyAsDouble(2) / moment.applyAsDouble(0) - mean * mean, withinPercentage(3));
    }

    @Test
    void theMeanChanceIsThatOfTwoGammaFactors() {
        RandomStream random = new RandomStream(2, 1);
        for (double hazard : new double[] {0.001, 0.05, 0.5, 2}) {
            double sampled = DoubleStream.generate(
                            () -> -Math.expm1(-hazard * random.nextGamma(2) / 2 * random.nextGamma(3) / 3))
                    .limit(200_000)
                    .average()
                    .orElseThrow();
            double chance = ChanceUncertainty.meanChance(hazard, 2, 3);
            assertThat(chance).isCloseTo(sampled, withinPercentage(3));
            assertThat(ChanceUncertainty.meanHazard(chance, 2, 3)).isCloseTo(hazard, withinPercentage(0.01));
        }
    }

    private static Instance star(int users) {
        Prices prices = Instance.openPrices(users);
        Arrays.fill(prices.benefit(), 1, users, 1);
        return Instance.of(
                LongStream.range(0, users).toArray(),
                IntStream.range(1, users)
                        .mapToObj(friend -> new Instance.Edge(0, friend, 0.02))
                        .toList(),
                prices);
    }

    private static ForecastUncertainty uncertainty(
            Instance instance, Deployment deployment, CostModel costs, ChanceUncertainty uncertainty) {
        Search search = new LocalGraph(instance).search(new Goal(Double.NaN, Objective.BENEFIT, 0, costs), false);
        try (Assessment assessment =
                new Assessment(search, new KeyedDeployment(deployment), Precision.fixed(20_000), SoFar.NOTHING)) {
            return assessment.uncertainty(uncertainty, uncertainty == null, OptionalDouble.empty());
        }
    }

    /** In the order that the lists had. */
    private static Shard scaled(Shard edges, double factor) {
        return new Shard(
                edges.owners(),
                edges.offsets(),
                edges.friends(),
                Arrays.stream(edges.probabilities())
                        .map(chance -> Math.min(1, factor * chance))
                        .toArray());
    }
}
