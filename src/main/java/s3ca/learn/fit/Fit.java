package s3ca.learn.fit;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import s3ca.learn.features.CampaignFeature;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;

/**
 * A posterior: draws of the parameters, and each user's evidence averaged over them.
 *
 * @param unprompted how often each user joined with no referrer, or if the log names none, before all their friends
 * @param campaignError the standard error that differences between campaigns add to the log of all hazards
 * @param organic the rates of joining unasked, for each unit of time; null if the history says nothing of them
 */
public record Fit(
        List<Predictor> predictors,
        List<CampaignFeature> campaignFeatures,
        List<FitParameters> draws,
        Evidence senders,
        Evidence receivers,
        int[] unprompted,
        double campaignError,
        @Nullable Propensity organic) {
    /** A number, and how far it may be off. */
    public record Estimate(double mean, double deviation) {
        static Estimate of(DoubleStream draws) {
            SummaryStatistics all = new SummaryStatistics();
            draws.forEach(all::addValue);
            return new Estimate(all.getMean(), all.getStandardDeviation());
        }

        /** Whether it is more than so many deviations from 0. */
        public boolean exceeds(double deviations) {
            return Math.abs(mean) > deviations * deviation;
        }
    }

    public FitParameters parameters() {
        return FitParameters.mean(draws);
    }

    public Estimate weight(Predictor predictor) {
        int place = Predictor.on(predictor.side(), predictors).indexOf(predictor) + 1;
        return Estimate.of(draws.stream().mapToDouble(draw -> draw.weights(predictor.side())[place]));
    }

    /** For each predictor of one side, its value for each user. */
    public float[][] values(Predictor.Side side, Features features) {
        return features.ofUsers(side, predictors, unprompted);
    }

    public Chances chances(Features features) {
        FitParameters mean = parameters();
        return new Chances(
                mean.senders().given(senders, values(Predictor.Side.SENDER, features)),
                mean.receivers().given(receivers, values(Predictor.Side.RECEIVER, features)),
                predictors,
                mean.ties(),
                mean.usualLift());
    }
}
