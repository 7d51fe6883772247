package s3ca.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.model.CostModel;
import s3ca.options.PlannerKind;

class ResultRowTest {
    /** Of a budget of 100, the optimum spends 99 for 198. The other plan has a higher rate, but spends only 50. */
    @ParameterizedTest
    @CsvSource({"min-spend, 0.99, 0.6", "min-spend, 0.6, 0.99", "objective, profit, 0.694949"})
    void theShareOfTheOptimumIsOfTheObjective(String option, String value, double share) {
        Cell cell = new Cell(
                "g", 100, new Cell.Pricing(1.0, 10.0, null, null), CostModel.RESERVED, 1, Map.of(option, value));
        assertThat(row(cell, 118.8, 50).beside(row(cell, 198, 99)).number(ResultColumn.SHARE_OF_OPTIMUM))
                .isCloseTo(share, within(1e-6));
    }

    private static ResultRow row(Cell cell, double benefit, double cost) {
        return new ResultRow(
                cell,
                PlannerKind.OPTIMAL,
                false,
                Map.of(ResultColumn.BENEFIT, benefit, ResultColumn.TOTAL_COST, cost, ResultColumn.RATE, benefit / cost),
                null);
    }
}
