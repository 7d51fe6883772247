package s3ca.learn.fit;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import s3ca.learn.features.Predictor;
import s3ca.model.random.RandomStream;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.simulation.chances.Variation;

/**
 * The distribution of the senders' factors, or of the receivers', before their own history is seen.
 *
 * @param weights of the features, which give its mean
 */
public record Prior(double[] weights, Variation variation) implements Serializable {
    /** Users are grouped by the leading bits of their expected referrals' floats, two groups to a doubling. */
    private static final int GROUP_SHIFT = 22;

    private static final int MATCHING_ROUNDS = 3;
    private static final int STEPS_EACH = 16;

    /** Users with one number of referrals, and about the same number expected. */
    private static final class Group {
        final int referrals;
        long users;
        double expected;

        Group(int referrals) {
            this.referrals = referrals;
        }
    }

    /** The posterior of each user's factor: a gamma distribution of this mean and shape. */
    public record Factors(float[] means, float[] shapes) implements Serializable {
        /** The mean chance of an event within a time, if a factor is its hazard. */
        public float chance(int user, double time) {
            return (float) ChanceUncertainty.meanChance(means[user] * time, shapes[user], Double.POSITIVE_INFINITY);
        }

        float draw(int user, RandomStream random) {
            return Math.max(Float.MIN_NORMAL, (float) (means[user] * random.nextGamma(shapes[user]) / shapes[user]));
        }
    }

    /** Where a fit starts: one mean for all, and no weight for so many predictors. */
    static Prior flat(int predictors, double mean) {
        double[] weights = new double[predictors + 1];
        weights[0] = Math.log(mean);
        return new Prior(weights, new Variation(4, 0.5));
    }

    /** The centre of some draws. The sum of the two variances is what the data fix, so that is what is averaged. */
    static Prior mean(List<Prior> draws) {
        return new Prior(
                Regression.mean(draws.stream().map(Prior::weights).toList()),
                new Variation(
                        draws.size()
                                / draws.stream()
                                        .mapToDouble(draw -> 1 / draw.variation.shape())
                                        .sum(),
                        Math.sqrt(draws.stream()
                                        .mapToDouble(draw -> draw.variation.tail() * draw.variation.tail())
                                        .sum()
                                / draws.size())));
    }

    /** This prior, which is for some predictors, for others. */
    Prior carried(List<Predictor> from, List<Predictor> to) {
        return new Prior(Regression.carried(weights, from, to), variation);
    }

    public Factors given(Evidence evidence, float[][] features) {
        Factors factors =
                new Factors(means(features, evidence.exposure().length), new float[evidence.exposure().length]);
        Posteriors posterior = new Posteriors(variation);
        for (int user = 0; user < factors.means.length; user++) {
            posterior.of(evidence.referrals()[user], factors.means[user] * evidence.exposure()[user]);
            factors.shapes[user] = (float) posterior.shape;
            factors.means[user] *= (float) (posterior.shape / posterior.rate);
        }
        return factors;
    }

    /** For each user, the share of their factor that rests on this prior and not on their own history. */
    public float[] reliance(Evidence evidence, float[][] features) {
        float[] shares = means(features, evidence.exposure().length);
        Posteriors posterior = new Posteriors(variation);
        for (int user = 0; user < shares.length; user++) {
            double expected = shares[user] * evidence.exposure()[user];
            posterior.of(evidence.referrals()[user], expected);
            shares[user] = (float) posterior.reliance(expected);
        }
        return shares;
    }

    /** What is left open about the factors, if this prior is the centre of those draws. */
    public ChanceUncertainty.Side uncertainty(Evidence evidence, float[][] features, List<Prior> draws) {
        Factors factors = given(evidence, features);
        float[] expected = means(features, factors.means.length);
        for (int user = 0; user < expected.length; user++) {
            factors.means[user] /= expected[user];
            expected[user] *= evidence.exposure()[user];
        }
        return new ChanceUncertainty.Side(
                evidence.referrals(),
                expected,
                factors.means,
                factors.shapes,
                features,
                draws.stream()
                        .map(draw -> new ChanceUncertainty.Draw(
                                MathArrays.ebeSubtract(draw.weights, weights), draw.variation))
                        .toList());
    }

    /**
     * Changes the referrals in some evidence until it gives these factors. Where credits differ between the sampler's steps, the mean of
     * the factors is above the factor of the mean credits.
     */
    void match(Evidence evidence, float[][] features, float[] factors) {
        Posteriors posterior = new Posteriors(variation);
        for (int user = 0; user < factors.length; user++) {
            float referrals = evidence.referrals()[user];
            if (referrals != (int) referrals) {
                double mean = Regression.predict(weights, features, user);
                for (int round = 0; round < MATCHING_ROUNDS; round++) {
                    posterior.of((int) referrals, mean * evidence.exposure()[user]);
                    double below = mean * posterior.shape / posterior.rate;
                    posterior.of((int) referrals + 1, mean * evidence.exposure()[user]);
                    referrals = (float) Math.max(
                            0,
                            (int) referrals
                                    + Math.min(
                                            2,
                                            (factors[user] - below)
                                                    / (mean * posterior.shape / posterior.rate - below)));
                }
                evidence.referrals()[user] = referrals;
            }
        }
    }

    float[] means(float[][] features, int users) {
        float[] means = new float[users];
        for (int user = 0; user < users; user++) {
            means[user] = (float) Regression.predict(weights, features, user);
        }
        return means;
    }

    /** Draws the next, with the users' factors integrated out. */
    Prior next(Evidence evidence, float[][] features, boolean setsLevel, RandomStream random) {
        Regression regression = new Regression(features.length);
        Posteriors posterior = new Posteriors(variation);
        Long2ObjectLinkedOpenHashMap<Group> groups = new Long2ObjectLinkedOpenHashMap<>();
        for (int user = 0; user < evidence.exposure().length; user++) {
            if (evidence.exposure()[user] > 0) {
                double expected = Regression.predict(weights, features, user) * evidence.exposure()[user];
                int actual = (int) evidence.referrals()[user];
                posterior.of(actual, expected);
                double fitted = expected * posterior.shape / posterior.rate;
                regression.add(features, user, actual - fitted, fitted * posterior.reliance(expected));
                Group group = groups.computeIfAbsent(
                        (long) actual << Integer.SIZE | Float.floatToRawIntBits((float) expected) >>> GROUP_SHIFT,
                        (long key) -> new Group((int) (key >> Integer.SIZE)));
                group.users++;
                group.expected += expected;
            }
        }
        return new Prior(regression.next(weights, 1, setsLevel, random), nextVariation(groups.values(), random));
    }

    /** The walk is in the whole variance and its split between the two parts, of which the data fix the first far better. */
    private Variation nextVariation(Collection<Group> groups, RandomStream random) {
        Function<double[], Variation> at = logs -> {
            double ofGamma = Math.exp(logs[0]) / (1 + Math.exp(logs[1]));
            return new Variation(1 / ofGamma, Math.sqrt(ofGamma * Math.exp(logs[1])));
        };
        double ofTail = variation.tail() * variation.tail();
        return at.apply(Metropolis.walk(
                new double[] {Math.log(1 / variation.shape() + ofTail), Math.log(ofTail * variation.shape())},
                STEPS_EACH,
                random,
                logs -> {
                    Variation tried = at.apply(logs);
                    double density = Metropolis.normal(logs[0], Math.log(0.5), 1) + Metropolis.normal(logs[1], 0, 1.5);
                    for (Group group : groups) {
                        density += group.users * tried.logLikelihood(group.referrals, group.expected / group.users);
                    }
                    return density;
                }));
    }
}
