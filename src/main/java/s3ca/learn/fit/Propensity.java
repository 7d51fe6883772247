package s3ca.learn.fit;

import java.util.List;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;
import s3ca.simulation.chances.ChanceUncertainty;

/**
 * The posterior of a hazard that each user has by themselves: that of joining unasked, or of accepting an invitation. It is pooled as a
 * receiver's factor is.
 *
 * @param predictors those of a receiver, without the count of unprompted joins
 * @param campaignError the standard error that differences between campaigns add to the log of all hazards
 */
public record Propensity(List<Predictor> predictors, List<Prior> draws, Evidence evidence, double campaignError) {
    /** Those of a model's predictors that may bear on such a hazard. */
    public static List<Predictor> usable(List<Predictor> predictors) {
        return Predictor.on(Predictor.Side.RECEIVER, predictors).stream()
                .filter(predictor -> predictor.kind() != Predictor.Kind.UNPROMPTED_JOINS)
                .toList();
    }

    static float[][] values(List<Predictor> predictors, Features features) {
        return features.ofUsers(Predictor.Side.RECEIVER, predictors, new int[0]);
    }

    public Prior prior() {
        return Prior.mean(draws);
    }

    public Fit.Estimate weight(Predictor predictor) {
        int place = predictors.indexOf(predictor) + 1;
        return Fit.Estimate.of(draws.stream().mapToDouble(draw -> draw.weights()[place]));
    }

    /** The predictors whose weights are more than so many deviations from 0. */
    public List<Predictor> clear(double deviations) {
        return predictors.stream()
                .filter(predictor -> weight(predictor).exceeds(deviations))
                .toList();
    }

    public Prior.Factors hazards(Features features) {
        return prior().given(evidence, values(predictors, features));
    }

    public ChanceUncertainty.Side uncertainty(Features features) {
        return prior().uncertainty(evidence, values(predictors, features), draws);
    }

    /** For each user, the mean chance that it happens within a time. One more at the end is for a user of whom nothing is known. */
    public float[] chances(Features features, double time) {
        Prior.Factors hazards = hazards(features);
        Prior.Factors unknown = prior().given(Evidence.none(1), new float[predictors.size()][1]);
        float[] chances = new float[hazards.means().length + 1];
        for (int user = 0; user < hazards.means().length; user++) {
            chances[user] = hazards.chance(user, time);
        }
        chances[chances.length - 1] = unknown.chance(0, time);
        return chances;
    }
}
