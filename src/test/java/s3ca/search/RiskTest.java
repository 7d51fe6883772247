package s3ca.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.search.budget.BudgetFit;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;

class RiskTest {
    /** A free seed with 400 friends at a chance of 0.25, each costing 1. The 95th percentile is 114, or 121 if the log of the hazard varies by 0.1. */
    @ParameterizedTest
    @CsvSource({"0, 112, 117", "0.1, 119, 126"})
    void theMarginAllowsForLuckAndForTheErrorOfTheChances(double levelError, double tooLittle, double enough) {
        Prices prices = Instance.openPrices(401);
        Arrays.fill(prices.couponCost(), 1);
        Instance star = Instance.of(
                LongStream.rangeClosed(0, 400).toArray(),
                IntStream.rangeClosed(1, 400)
                        .mapToObj(friend -> new Instance.Edge(0, friend, 0.25))
                        .toList(),
                prices);
        DoublePredicate fits = budget -> new BudgetFit(
                        new LocalGraph(star).search(new Goal(budget, Objective.BENEFIT, 0, CostModel.REDEEMED), false),
                        new Risk(0.05, Doubt.NONE.withLevelError(levelError)),
                        null)
                .fits(KeyedDeployment.of(List.of(new Move(0, true, 400))));
        assertThat(fits.test(tooLittle)).isFalse();
        assertThat(fits.test(enough)).isTrue();
    }
}
