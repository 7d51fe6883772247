package s3ca.planner.flow;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import s3ca.model.Deployment;

/**
 * Corrects message passing for short cycles. In a tight group, a user's friends are often active because of that same
 * user, and their coupons back count for nothing. Worlds show how much: each user's measured activation is compared with
 * what their friends' measured activations would give if they were independent.
 */
public final class Calibration {
    /** How much users are taken to differ from the common discount, against which sampling noise is weighed. */
    private static final double SPREAD = 0.1;

    private static final double LEAST = 0.3;
    private static final double SATURATED = 0.99;

    private Calibration() {}

    /** The region with discounts under which this deployment activates users as it did in so many worlds. */
    public static Region of(Region region, Deployment deployment, double[] activation, int worlds) {
        Flow flow = new Flow(region.undiscounted());
        flow.deploy(deployment);
        int users = activation.length;
        double[] fromSeeds = new double[users];
        double[] fromHolders = new double[users];
        // Two passes: the first makes the messages that the second leaves out.
        for (int pass = 0; pass < 2; pass++) {
            Arrays.setAll(flow.missed, user -> 1 - activation[user]);
            Arrays.fill(fromSeeds, 0);
            Arrays.fill(fromHolders, 0);
            for (int user : deployment.holders()) {
                boolean seed = flow.seedShare[user] == 1;
                for (int edge = region.offsets[user]; edge < region.offsets[user + 1]; edge++) {
                    flow.message[edge] = Math.min(
                            SATURATED,
                            seed ? flow.seedHanded[edge] : flow.reachedBesides(user, edge) * flow.plainHanded[edge]);
                    (seed ? fromSeeds : fromHolders)[region.targets[edge]] -= StrictMath.log1p(-flow.message[edge]);
                }
            }
        }
        int[] telling = IntStream.range(0, users)
                .filter(user -> fromHolders[user] > 0 && activation[user] < SATURATED)
                .toArray();
        IntToDoubleFunction observed = user -> -StrictMath.log1p(-activation[user]) - fromSeeds[user];
        double expected = Arrays.stream(telling)
                .mapToDouble(user -> (1 - activation[user]) * fromHolders[user])
                .sum();
        double common = expected > 0
                ? clamp(Arrays.stream(telling)
                                .mapToDouble(user -> (1 - activation[user]) * observed.applyAsDouble(user))
                                .sum()
                        / expected)
                : 1;
        double[] discount = new double[users];
        Arrays.fill(discount, common);
        for (int user : telling) {
            double noise =
                    Math.expm1(fromSeeds[user] + fromHolders[user]) / worlds / (fromHolders[user] * fromHolders[user]);
            discount[user] = clamp(common
                    + (observed.applyAsDouble(user) / fromHolders[user] - common)
                            * SPREAD
                            * SPREAD
                            / (SPREAD * SPREAD + noise));
        }
        return region.discounted(discount);
    }

    private static double clamp(double discount) {
        return Double.isNaN(discount) ? 1 : Math.max(LEAST, Math.min(1, discount));
    }
}
