package s3ca.learn.fit;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import s3ca.learn.features.CampaignFeature;
import s3ca.learn.features.Features;
import s3ca.learn.features.Term;

/**
 * A posterior: draws of the parameters, and each user's evidence averaged over them.
 *
 * @param unprompted how often each user joined with no referrer, or if the log names none, before all their friends
 * @param campaignError the standard error that differences between campaigns add to the log of all hazards
 * @param organic the rates of joining unasked, for each unit of time; null if the history says nothing of them
 */
public record Fit(
        List<Term> terms,
        List<CampaignFeature> campaignFeatures,
        List<Parameters> draws,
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

    public Parameters parameters() {
        return Parameters.mean(draws);
    }

    public Estimate weight(Term term) {
        int place = Term.on(term.side(), terms).indexOf(term) + 1;
        return Estimate.of(draws.stream().mapToDouble(draw -> draw.weights(term.side())[place]));
    }

    /** For each term of one side, its value for each user. */
    public float[][] values(Term.Side side, Features features) {
        return features.ofUsers(side, terms, unprompted);
    }

    public Chances chances(Features features) {
        Parameters mean = parameters();
        return new Chances(
                mean.senders().given(senders, values(Term.Side.SENDER, features)),
                mean.receivers().given(receivers, values(Term.Side.RECEIVER, features)),
                terms,
                mean.ties(),
                mean.usualLift());
    }
}
