package s3ca.simulation.scoring;

import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import s3ca.simulation.Distribution;
import s3ca.simulation.Outcome;
import s3ca.simulation.OutcomeEstimate;
import s3ca.simulation.Profile;

/**
 * Corrects a deployment's mean in a few worlds by how lucky those worlds were for another that was measured in many. It is the method of
 * control variates. Deployments that are much alike are then told apart about as closely as if both had all the worlds.
 */
final class PairedEstimate {
    private PairedEstimate() {}

    /** Takes the outcomes in each of the first worlds of the other deployment's profile. */
    static OutcomeEstimate of(List<Outcome> few, Profile other) {
        Mean benefit = Mean.of(few.stream().mapToDouble(Outcome::benefit).toArray(), other.benefit());
        Mean redeemed = Mean.of(few.stream().mapToDouble(Outcome::redeemed).toArray(), other.redeemed());
        return new OutcomeEstimate(new Outcome(benefit.value, redeemed.value), benefit.error);
    }

    private record Mean(double value, double error) {
        static Mean of(double[] own, Distribution other) {
            SimpleRegression line = new SimpleRegression();
            for (int world = 0; world < own.length; world++) {
                line.addData(other.inWorld(world), own[world]);
            }
            if (Double.isNaN(line.getSlope()) || line.getTotalSumSquares() == 0) {
                Distribution alone = Distribution.ofSample(own);
                return new Mean(alone.mean(), alone.standardError());
            }
            return new Mean(
                    Math.max(0, line.predict(other.mean())),
                    Math.hypot(
                            Math.sqrt(line.getMeanSquareError() / own.length),
                            line.getSlope() * other.standardError()));
        }
    }
}
