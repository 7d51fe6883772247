package s3ca.simulation.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import s3ca.model.CostModel;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.paper.scoring.PaperEvaluator;
import s3ca.simulation.Profile;
import s3ca.simulation.Worlds;
import s3ca.testing.Campaigns;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;

/** Measuring on a graph that is too large for the kernel, where worlds go one at a time and few are taken. */
class DearWorldsTest {
    private static final int SIDE = 1450;
    private static final Evaluator EVALUATOR =
            new PaperEvaluator(LocalReplica.of(twoSides()), CouponBilling.of(CostModel.REDEEMED), false);

    /** Each of the first users refers each of the second with a chance of 1 in 1,000. */
    private static Instance twoSides() {
        Campaigns campaign = new Campaigns();
        campaign.users(2 * SIDE, 1, 1, 1);
        IntStream.range(0, SIDE).forEach(user -> campaign.followers(user, SIDE, SIDE, 0.001));
        return campaign.build();
    }

    private static Deployment seeding(int seeds) {
        return Deployment.of(IntStream.range(0, seeds)
                .mapToObj(user -> new Move(user, true, SIDE))
                .toList());
    }

    @Test
    void goingOnFromTheFirstWorldsGivesWhatOneGoDoes() {
        Evaluator.Measurement measured = EVALUATOR.measure(
                seeding(100), 1, Worlds.Purpose.REPORTING, new Precision(0.002, 1e9, 32, 128, 0, 10_000));
        assertThat(measured.worlds().count()).isGreaterThan(256);
        assertThat(measured.profile())
                .usingRecursiveComparison()
                .isEqualTo(EVALUATOR.profile(seeding(100), measured.worlds()));
    }

    @Test
    void theFewestWorldsDoOnlyIfTheyMeetTheError() {
        DoubleFunction<Integer> worldsFor = error -> EVALUATOR
                .measure(seeding(100), 1, Worlds.Purpose.REPORTING, new Precision(error, 1, 32, 128, 4096, 10_000))
                .worlds()
                .count();
        assertThat(worldsFor.apply(0.05)).isEqualTo(32);
        assertThat(worldsFor.apply(0.001)).isEqualTo(128);
    }

    @Test
    void aDeploymentLikeThePlanGetsThePlansPrecisionFromFewWorlds() {
        double exact = 99 + SIDE * (1 - Math.pow(0.999, 99));
        double[] errors = new double[40];
        double stated = 0;
        for (int key = 0; key < errors.length; key++) {
            Profile plan = EVALUATOR.profile(seeding(100), new Worlds(key, 1024));
            Evaluator.Estimate paired = EVALUATOR
                    .compare(List.of(seeding(99)), new Worlds(key, 32), plan)
                    .get(0);
            errors[key] = paired.score().benefit() - exact;
            stated += paired.benefitError() / errors.length;
        }
        double seen = Math.sqrt(
                Arrays.stream(errors).map(error -> error * error).average().orElseThrow());
        assertThat(stated).isCloseTo(seen, withinPercentage(35));
        assertThat(seen)
                .isLessThan(EVALUATOR
                                .compare(List.of(seeding(99)), new Worlds(0, 32))
                                .get(0)
                                .benefitError()
                        / 3);
    }
}
