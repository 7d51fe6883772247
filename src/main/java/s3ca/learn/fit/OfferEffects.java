package s3ca.learn.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import s3ca.learn.features.CampaignFeature;
import s3ca.learn.features.FeatureValue;

/**
 * What a fit says that an offer does to the hazards, beside the usual one.
 *
 * @param draws of the weights of the features' predictors, after an intercept
 * @param widening what differences between campaigns multiply an error by, as a feature mostly changes with the campaign
 */
public record OfferEffects(List<CampaignFeature> features, List<double[]> draws, double widening) {
    /**
     * What an offer multiplies each hazard by.
     *
     * @param error the deviation of its log
     * @param levelError that which it adds to the log of all hazards
     */
    public record Lift(double factor, double error, double levelError) {}

    public static OfferEffects of(Fit fit) {
        return new OfferEffects(
                fit.campaignFeatures(),
                fit.draws().stream().map(FitParameters::offers).toList(),
                Math.sqrt(1
                        + fit.campaignError()
                                * fit.campaignError()
                                * fit.senders().total()));
    }

    /** With one feature at a value, and the others as usual. */
    public Lift lift(CampaignFeature feature, FeatureValue value) {
        return lift(any -> any.equals(feature) ? value : FeatureValue.BLANK);
    }

    /** A number that history did not reach gets the lower of two guesses: the effect at the nearest that it did, and that line drawn on. */
    public Lift lift(Function<CampaignFeature, FeatureValue> valueOf) {
        double[] mean = Regression.mean(draws);
        double[] predictors = new double[mean.length];
        int from = 1;
        for (CampaignFeature feature : features) {
            double[] weights = Arrays.copyOfRange(mean, from, from + feature.predictors());
            double[] held = feature.values(valueOf.apply(feature), false);
            double[] drawnOn = feature.values(valueOf.apply(feature), true);
            boolean lower =
                    MathArrays.linearCombination(weights, drawnOn) < MathArrays.linearCombination(weights, held);
            System.arraycopy(lower ? drawnOn : held, 0, predictors, from, held.length);
            from += held.length;
        }
        ToDoubleFunction<double[]> log = weights -> MathArrays.linearCombination(weights, predictors);
        return new Lift(
                Math.exp(log.applyAsDouble(mean)),
                widening * Fit.Estimate.of(draws.stream().mapToDouble(log)).deviation(),
                widening
                        * Fit.Estimate.of(draws.stream().mapToDouble(draw -> draw[0] + log.applyAsDouble(draw)))
                                .deviation());
    }
}
