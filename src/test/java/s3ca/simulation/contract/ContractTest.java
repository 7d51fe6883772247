package s3ca.simulation.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import s3ca.model.HandOut;
import s3ca.paper.scoring.Definition;

/** Holds every simulator and estimator to the definition of the cascade, and shows that each would fail under another rule. */
class ContractTest {
    private static final int EXAMPLES = 20;

    private static final HandOut ONE_FEWER = (handed, limit, hasJoined) -> handed < limit - 1;

    @ParameterizedTest
    @EnumSource(Estimator.class)
    void itAgreesWithTheDefinition(Estimator estimator) {
        assertThat(IntStream.range(0, EXAMPLES)
                        .mapToObj(seed -> disagreements(estimator, seed, HandOut.PAPER))
                        .flatMap(List::stream))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Estimator.class)
    void itWouldFailIfHoldersKeptACouponBack(Estimator estimator) {
        assertThat(failsUnder(ONE_FEWER, estimator)).isTrue();
    }

    /** That rule changes nothing where no limit binds, or where a holder is looked at alone. */
    @ParameterizedTest
    @EnumSource(
            value = Estimator.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"REVERSE_SAMPLING", "IN_TIME", "RESERVED_COSTS", "WORKING_SET_COSTS", "COUPON_OPTIONS"})
    void itWouldFailIfFriendsWhoHaveJoinedUsedNoCoupon(Estimator estimator) {
        assertThat(failsUnder(HandOut.FIRST_COME, estimator)).isTrue();
    }

    private static boolean failsUnder(HandOut rule, Estimator estimator) {
        return IntStream.range(0, EXAMPLES)
                .anyMatch(seed -> !disagreements(estimator, seed, rule).isEmpty());
    }

    private static List<String> disagreements(Estimator estimator, int seed, HandOut rule) {
        Example example = Example.of(estimator.supports, seed);
        Definition definition = new Definition(example.graph(), rule);
        Definition.Outcomes outcomes = definition.of(example.deployment());
        List<String> found = new ArrayList<>();
        for (Map.Entry<Estimator.Figure, Double> estimate :
                estimator.of(example).entrySet()) {
            Definition.Amount truth = switch (estimate.getKey()) {
                case BENEFIT -> outcomes.benefit();
                case REDEEMED -> outcomes.redeemed();
                case RESERVED -> new Definition.Amount(definition.reserved(example.deployment()), 0);
            };
            double allowed =
                    estimator.tolerance.standardErrors() * truth.deviation() / Math.sqrt(Estimator.WORLDS.count())
                            + estimator.tolerance.share() * truth.mean()
                            + 1e-12;
            if (!(Math.abs(estimate.getValue() - truth.mean()) <= allowed)) {
                found.add("example " + seed + ": " + estimate + " for " + truth.mean());
            }
        }
        return found;
    }
}
