package s3ca.learn.fit;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.learn.features.Predictor;
import s3ca.learn.history.JoinLog;

/** Gathers the steps that the sampler keeps into a {@link Fit}. */
final class Averages {

    private final ExposedTies exposed;
    private final JoinLog log;
    private final EvidenceAverage senders;
    private final EvidenceAverage receivers;
    private final float[][] receiverFeatures;
    private final List<FitParameters> draws = new ArrayList<>();
    private final DoubleArrayList referrals = new DoubleArrayList();
    private final Referrals.Tally byCampaign;
    private double trials;

    Averages(ExposedTies exposed, float[][] senderFeatures, float[][] receiverFeatures) {
        this.exposed = exposed;
        this.receiverFeatures = receiverFeatures;
        log = exposed.history.log();
        senders = new EvidenceAverage(exposed.ends.senders(), senderFeatures);
        receivers = new EvidenceAverage(exposed.ends.receivers(), receiverFeatures);
        byCampaign = new Referrals.Tally(log.campaignCount());
    }

    void add(FitParameters draw, Findings found, Prior.Factors ofSenders) {

        draws.add(draw);
        senders.add(found.senders, ofSenders);
        receivers.add(found.receivers, draw.receivers().given(found.receivers, receiverFeatures));
        referrals.add(found.referrals());
        trials += found.trials();
        byCampaign.add(found.tallies.byCampaign());
    }

    GibbsSampler.Posterior result(List<Predictor> predictors, @Nullable Propensity organic) {
        int steps = draws.size();
        FitParameters centre = FitParameters.mean(draws);
        return new GibbsSampler.Posterior(
                new Fit(
                        predictors,
                        exposed.history.offers().features(),
                        List.copyOf(draws),
                        senders.mean(centre.senders(), log.users()),
                        receivers.mean(centre.receivers(), log.users()),
                        exposed.unprompted,
                        CampaignError.of(byCampaign.actual(), byCampaign.expected(), steps),
                        organic),
                Fit.Estimate.of(referrals.doubleStream()),
                exposed.trials,
                trials / steps);
    }
}
