package s3ca.paper.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.model.BadInputException;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Progress;
import s3ca.model.Score;
import s3ca.model.random.Hashing;
import s3ca.search.Planner;
import s3ca.testing.BruteForce;
import s3ca.testing.Cases;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;

class OptimumTest {
    private static final int INSTANCES = 200;

    @ParameterizedTest
    @CsvSource({
        "comparison, 3.5, 0, 3.10093",
        "comparison, 3.5, 0.99, 2.74113",
        "maneuver, 2.85, 0.9, 3.91600",
        "overlap, 8, 0, 2.89806",
        "overlap, 8, 0.9, 2.41372"
    })
    void knownOptimaAreFound(String name, double budget, double minSpend, double rate) {
        Instance instance = Cases.instance(name);
        for (Planner planner : List.of(Plans.OPTIMAL, Plans.PLUS)) {
            Deployment plan = Plans.exact(instance, planner, Plans.rate(budget, minSpend));
            assertThat(Plans.rate(budget, minSpend)
                            .value(new BruteForce(instance).value(plan).score(CostModel.RESERVED)))
                    .isCloseTo(rate, within(1e-5));
        }
    }

    /** Each instance is solved for another objective in turn, and every fifth under redeemed cost. */
    @Test
    @Tag("long")
    void onRandomInstancesOptimalIsBruteForceAndPlusIsNearly() {
        double[] shares = IntStream.range(0, INSTANCES)
                .parallel()
                .mapToDouble(OptimumTest::plusShareOfOptimum)
                .toArray();
        // The figures of docs/planners.md, to their last digit.
        assertThat(Arrays.stream(shares).average().orElseThrow()).isGreaterThanOrEqualTo(0.99985);
        assertThat(Arrays.stream(shares).min().orElseThrow()).isGreaterThanOrEqualTo(0.9855);
    }

    private static double plusShareOfOptimum(int seed) {
        Instance instance = Instance.random(seed, 6 + seed % 2, 10);
        BruteForce oracle = new BruteForce(instance);
        double budget = 7 + 8 * new Random(Hashing.mix(seed)).nextDouble();
        CostModel model = seed % 5 == 4 ? CostModel.REDEEMED : CostModel.RESERVED;
        Goal goal = new Goal(
                budget,
                List.of(
                                Objective.RATE,
                                Objective.RATE,
                                Objective.RATE,
                                Objective.BENEFIT,
                                Objective.RATE,
                                Objective.PROFIT)
                        .get(seed % 6),
                new double[] {0.99, 0.9, 0, 0.99}[seed / 6 % 4],
                model);
        List<BruteForce.Value> all = oracle.all(budget);
        List<Score> scores = all.stream().map(value -> value.score(model)).toList();
        Score best = scores.get(goal.best(scores));
        Function<Planner, Score> scoreOf =
                planner -> oracle.value(Plans.exact(instance, planner, goal)).score(model);
        assertThat(goal.value(scoreOf.apply(Plans.OPTIMAL)))
                .as("optimal on instance %d", seed)
                .isCloseTo(goal.value(best), within(1e-8));
        Score plus = scoreOf.apply(Plans.PLUS);
        assertThat(goal.prefers(scoreOf.apply(Plans.S3CA), plus))
                .as("s3ca beats s3ca-plus on instance %d", seed)
                .isFalse();
        double mostBenefit = all.stream()
                .filter(value -> value.reserved() <= budget)
                .mapToDouble(BruteForce.Value::benefit)
                .max()
                .orElseThrow();
        assertThat(Certificate.upperBound(new LocalGraph(instance), budget, plus.rate(), Progress.SILENT))
                .as("bound on instance %d", seed)
                .isGreaterThanOrEqualTo(mostBenefit);
        return goal.value(best) == 0 ? 1 : Math.min(1, goal.value(plus) / goal.value(best));
    }

    @Test
    void whatCannotBeFinishedIsRefused() {
        assertThatThrownBy(() -> Plans.exact(Instance.random(1, 300, 1500), Plans.OPTIMAL, Plans.rate(400, 0.99)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot finish");
    }
}
