package s3ca.learn.fit;

import java.io.Serializable;
import java.util.List;
import s3ca.learn.features.Predictor;
import s3ca.simulation.chances.ChanceUncertainty;

/** All that is needed to give a tie its chance. */
public record Chances(
        Prior.Factors senders,
        Prior.Factors receivers,
        List<Predictor> predictors,
        double[] tieWeights,
        double usualLift)
        implements Serializable {
    /** The chance of a tie of one block, whose values are {@code ties.columns(predictors())}, under the usual offer. */
    public double of(int sender, int receiver, float[][] values, int tie) {
        return of(sender, receiver, values, tie, usualLift);
    }

    public double of(int sender, int receiver, float[][] values, int tie, double lift) {
        double hazard = lift
                * senders.means()[sender]
                * receivers.means()[receiver]
                * (values.length == 0 ? 1 : Regression.predict(tieWeights, values, tie));
        return ChanceUncertainty.meanChance(
                hazard, senders.shapes()[sender], receivers.shapes()[receiver]);
    }
}
