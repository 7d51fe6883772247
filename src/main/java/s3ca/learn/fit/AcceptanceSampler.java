package s3ca.learn.fit;

import java.util.Arrays;
import java.util.List;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;
import s3ca.learn.history.Outreach;
import s3ca.model.random.Hashing;
import s3ca.model.random.RandomStream;

/**
 * Fits each user's hazard of accepting an invitation from the company. An invitation lasts for one unit of time. When within it an
 * accepted one worked is drawn at each step, which makes the likelihood a Poisson one.
 */
public final class AcceptanceSampler {
    private static final long KEY = Hashing.of("acceptance");

    private AcceptanceSampler() {}

    public static Propensity fit(
            Outreach outreach, Features features, List<Predictor> predictors, GibbsSampler.Sweeps steps) {
        int[] users = Arrays.stream(outreach.users()).distinct().toArray();
        int[] places = Arrays.stream(outreach.users())
                .map(user -> Arrays.binarySearch(users, user))
                .toArray();
        double share = (outreach.acceptedRows().count() + 0.5) / (outreach.size() + 1);
        PropensitySampler sampler = new PropensitySampler(users, predictors, features, null, -Math.log1p(-share));
        for (int step = 0; step < steps.settling() + steps.kept(); step++) {
            RandomStream random = new RandomStream(KEY, step);
            Evidence evidence = Evidence.none(users.length);
            for (int row = 0; row < places.length; row++) {
                boolean accepted = outreach.accepted()[row];
                evidence.referrals()[places[row]] += accepted ? 1 : 0;
                evidence.exposure()[places[row]] += accepted ? timeOfSuccess(sampler.hazards[places[row]], random) : 1;
            }
            sampler.step(evidence, step >= steps.settling(), random);
        }
        double[] accepted = new double[outreach.names().size()];
        double[] invited = new double[accepted.length];
        outreach.acceptedRows().forEach(row -> accepted[outreach.campaigns()[row]]++);
        Arrays.stream(outreach.campaigns()).forEach(campaign -> invited[campaign]++);
        return sampler.result(CampaignError.of(accepted, invited, 1));
    }

    private static float timeOfSuccess(double hazard, RandomStream random) {
        return (float) (-Math.log1p(random.nextDouble() * Math.expm1(-hazard)) / hazard);
    }
}
