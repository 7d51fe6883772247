package s3ca.learn.fit;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.learn.features.Term;
import s3ca.learn.history.JoinLog;

/** Gathers the steps that the sampler keeps into a {@link Fit}. */
final class Averages {
    /** One side's evidence. Exposure is weighted by the factor, so that the average gives the average factor. */
    private record Side(int[] users, float[][] features, Evidence sums, float[] factors) {
        Side(int[] users, float[][] features) {
            this(users, features, Evidence.none(users.length), new float[users.length]);
        }

        void add(Evidence evidence, Prior.Factors posterior) {
            for (int user = 0; user < factors.length; user++) {
                sums.referrals()[user] += evidence.referrals()[user];
                sums.exposure()[user] += posterior.means()[user] * evidence.exposure()[user];
                factors[user] += posterior.means()[user];
            }
        }

        /** For all users of the graph. */
        Evidence mean(int steps, Prior prior, int allUsers) {
            Evidence mean = Evidence.none(factors.length);
            for (int user = 0; user < factors.length; user++) {
                mean.referrals()[user] = sums.referrals()[user] / steps;
                mean.exposure()[user] = sums.exposure()[user] == 0 ? 0 : sums.exposure()[user] / factors[user];
                factors[user] /= steps;
            }
            prior.match(mean, features, factors);
            Evidence all = Evidence.none(allUsers);
            for (int at = 0; at < users.length; at++) {
                all.referrals()[users[at]] = mean.referrals()[at];
                all.exposure()[users[at]] = mean.exposure()[at];
            }
            return all;
        }
    }

    private final ExposedTies exposed;
    private final JoinLog log;
    private final Side senders;
    private final Side receivers;
    private final List<Parameters> draws = new ArrayList<>();
    private final DoubleArrayList referrals = new DoubleArrayList();
    private final double[] actual;
    private final double[] expected;
    private double trials;

    Averages(ExposedTies exposed, float[][] senderFeatures, float[][] receiverFeatures) {
        this.exposed = exposed;
        log = exposed.history.log();
        senders = new Side(exposed.ends.senders(), senderFeatures);
        receivers = new Side(exposed.ends.receivers(), receiverFeatures);
        actual = new double[log.campaignCount()];
        expected = new double[actual.length];
    }

    void add(Parameters draw, Findings found, Prior.Factors ofSenders, double[] expectedByCampaign) {

        draws.add(draw);
        senders.add(found.senders, ofSenders);
        receivers.add(found.receivers, draw.receivers().given(found.receivers, receivers.features));
        referrals.add(found.referrals());
        trials += found.trials();
        found.forEachCredit((join, referrer) -> actual[log.campaigns()[join]]++);
        Arrays.setAll(expected, campaign -> expected[campaign] + expectedByCampaign[campaign]);
    }

    GibbsSampler.Result result(List<Term> terms) {
        int steps = draws.size();
        Parameters centre = Parameters.mean(draws);
        return new GibbsSampler.Result(
                new Fit(
                        terms,
                        List.copyOf(draws),
                        senders.mean(steps, centre.senders(), log.users()),
                        receivers.mean(steps, centre.receivers(), log.users()),
                        exposed.unprompted,
                        campaignError()),
                Fit.Estimate.of(referrals.doubleStream()),
                exposed.trials,
                trials / steps);
    }

    /** What resampling the campaigns would add to the error of the ratio of actual to expected referrals, beyond a Poisson count's. */
    private double campaignError() {
        double total = Arrays.stream(actual).sum();
        if (actual.length < 2 || total == 0) {
            return 0;
        }
        double ratio = total / Arrays.stream(expected).sum();
        double squares = IntStream.range(0, actual.length)
                .mapToDouble(campaign -> Math.pow(actual[campaign] - ratio * expected[campaign], 2))
                .sum();
        return Math.sqrt(Math.max(0, squares * actual.length / (actual.length - 1) - total * draws.size())) / total;
    }
}
