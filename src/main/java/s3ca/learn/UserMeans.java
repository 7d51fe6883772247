package s3ca.learn;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import s3ca.learn.features.Features;
import s3ca.learn.fit.Prior;
import s3ca.learn.fit.Propensity;

/**
 * The means over all users of a graph. Each is NaN if the model lacks it.
 *
 * @param organic the chance of joining unasked within a campaign of the usual length
 */
public record UserMeans(double acceptance, double organicRate, double organic) {
    public static UserMeans of(Model model, Features features) {
        int users = features.graph().facts().users();
        Propensity acceptance = model.acceptance();
        Propensity organic = model.fit().organic();
        Prior.Factors accepting = acceptance == null ? null : acceptance.hazards(features);
        Prior.Factors coming = organic == null ? null : organic.hazards(features);
        return new UserMeans(
                accepting == null ? Double.NaN : mean(users, user -> accepting.chance(user, 1)),
                coming == null ? Double.NaN : mean(users, user -> coming.means()[user]),
                coming == null ? Double.NaN : mean(users, user -> coming.chance(user, model.campaignLength())));
    }

    private static double mean(int users, IntToDoubleFunction value) {
        return IntStream.range(0, users).mapToDouble(value).average().orElse(Double.NaN);
    }
}
