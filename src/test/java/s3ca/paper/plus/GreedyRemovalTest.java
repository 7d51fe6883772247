package s3ca.paper.plus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import s3ca.model.CostModel;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.paper.scoring.PaperEvaluator;
import s3ca.simulation.Worlds;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;

class GreedyRemovalTest {
    @Test
    void seedsGoByWhatTheyAddForTheirCostAndTakeUnreachableCouponsAlong() {
        // Three seeds, each with one sure friend. They add 10 for 10, 4 for 1, and 6 for 3.
        Instance pairs = Instance.of(
                LongStream.range(0, 6).toArray(),
                List.of(new Instance.Edge(0, 3, 1), new Instance.Edge(1, 4, 1), new Instance.Edge(2, 5, 1)),
                Instance.openPrices(6));
        System.arraycopy(new double[] {0, 0, 0, 10, 4, 6}, 0, pairs.prices().benefit(), 0, 6);
        System.arraycopy(new double[] {10, 1, 3}, 0, pairs.prices().seedCost(), 0, 3);
        List<Move> moves = List.of(new Move(1, true, 1), new Move(2, true, 1), new Move(0, true, 1));
        PaperEvaluator evaluator =
                new PaperEvaluator(LocalReplica.of(pairs), CouponBilling.of(CostModel.REDEEMED), false);

        assertThat(GreedyRemoval.layersOfSeeds(evaluator, Deployment.of(moves), 4, new Worlds(1, 8)))
                .containsExactly(
                        Deployment.of(moves.subList(0, 1)), Deployment.of(moves.subList(0, 2)), Deployment.of(moves));
    }
}
