package s3ca.learn.fit;

/** Averages some users' evidence over a sampler's steps. Exposure is weighted by the factor, so that the average gives the average factor. */
final class EvidenceAverage {
    private final int[] users;
    private final float[][] features;
    private final Evidence sums;
    private final float[] factors;
    private int steps;

    /** The features and the evidence go by the places of these users. */
    EvidenceAverage(int[] users, float[][] features) {
        this.users = users;
        this.features = features;
        sums = Evidence.none(users.length);
        factors = new float[users.length];
    }

    void add(Evidence evidence, Prior.Factors posterior) {
        steps++;
        for (int user = 0; user < factors.length; user++) {
            sums.referrals()[user] += evidence.referrals()[user];
            sums.exposure()[user] += posterior.means()[user] * evidence.exposure()[user];
            factors[user] += posterior.means()[user];
        }
    }

    /** For all users of the graph. No step may follow. */
    Evidence mean(Prior prior, int allUsers) {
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
