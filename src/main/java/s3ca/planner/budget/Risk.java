package s3ca.planner.budget;

import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import s3ca.model.Deployment;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.montecarlo.Cascade;

/**
 * The allowed chance of overrunning the budget.
 *
 * @param chance 0 to bind the mean spend instead
 * @param levelError the deviation of the log of a factor that all chances may be off by; 0 to take them as right
 */
public record Risk(double chance, double levelError) {
    public static final Risk NONE = new Risk(0, 0);

    private static final int WORLDS = 2048;
    private static final double ACTIVATIONS = 1e6;

    public boolean binds() {
        return chance > 0;
    }

    /** How much more is redeemed on average if the chances are as high as they are with just this risk. */
    double ofHigherChances(ReplicatedGraph graph, Deployment deployment, long randomSeed) {
        if (levelError == 0) {
            return 0;
        }
        double higher =
                Math.exp(levelError * new NormalDistribution(null, 0, 1).inverseCumulativeProbability(1 - chance));
        Worlds worlds = Worlds.of(randomSeed, Worlds.Purpose.BUDGET_CHECK, WORLDS);
        List<Double> redeemed = graph.run(
                2,
                (replica, share) -> Cascade.scaled(replica.graph(), share == 0 ? 1 : higher)
                        .mean(deployment, worlds, ACTIVATIONS)
                        .outcome()
                        .redeemed());
        return Math.max(0, redeemed.get(1) - redeemed.get(0));
    }
}
