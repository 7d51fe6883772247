package s3ca.learn.fit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;
import s3ca.model.random.RandomStream;
import s3ca.simulation.chances.ChanceUncertainty;

/** Draws the hazards of some users and their prior, one step of a Gibbs sampler at a time, and gathers the steps into a {@link Propensity}. */
final class PropensitySampler {
    /** The present draw, by the places of the users. */
    final float[] hazards;

    private final List<Predictor> predictors;
    private final float[][] features;
    private final int allUsers;
    private final EvidenceAverage average;
    private final List<Prior> draws = new ArrayList<>();
    private Prior prior;

    /** Starts from an earlier fit, or else from one hazard for all. */
    PropensitySampler(
            int[] users, List<Predictor> predictors, Features all, @Nullable Propensity earlier, double hazard) {
        this.predictors = predictors;
        features = ChanceUncertainty.pick(Propensity.values(predictors, all), users);
        allUsers = all.graph().facts().users();
        average = new EvidenceAverage(users, features);
        prior = earlier == null
                ? Prior.flat(predictors.size(), hazard)
                : earlier.prior().carried(earlier.predictors(), predictors);
        hazards = prior.means(features, users.length);
    }

    void step(Evidence evidence, boolean kept, RandomStream random) {
        prior = prior.next(evidence, features, true, random);
        Prior.Factors posterior = prior.given(evidence, features);
        if (kept) {
            draws.add(prior);
            average.add(evidence, posterior);
        }
        for (int user = 0; user < hazards.length; user++) {
            hazards[user] = posterior.draw(user, random);
        }
    }

    int keptSteps() {
        return draws.size();
    }

    Propensity result(double campaignError) {
        return new Propensity(predictors, List.copyOf(draws), average.mean(Prior.mean(draws), allUsers), campaignError);
    }
}
