package s3ca.paper.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import s3ca.model.CostModel;
import s3ca.model.CouponBilling;
import s3ca.model.Score;
import s3ca.simulation.Worlds;
import s3ca.testing.Cases;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;

class ExactFiguresTest {
    @ParameterizedTest
    @MethodSource("rows")
    void enumerationGivesEveryKnownFigure(
            String name, String seeds, String coupons, double benefit, double reserved, double redeemed) {
        Instance instance = Cases.instance(name);
        for (CostModel model : CostModel.values()) {
            Score score = new PaperEvaluator(LocalReplica.of(instance), CouponBilling.of(model), true)
                    .scores(List.of(Cases.deployment(instance, seeds, coupons)), new Worlds(1, 64))
                    .get(0);
            assertThat(score.benefit()).isCloseTo(benefit, within(1e-9));
            assertThat(score.cost()).isCloseTo(model == CostModel.RESERVED ? reserved : redeemed, within(1e-9));
        }
    }

    static List<Arguments> rows() {
        return Cases.rows("expected.csv").stream()
                .map(row -> Arguments.of((Object[]) row))
                .toList();
    }
}
