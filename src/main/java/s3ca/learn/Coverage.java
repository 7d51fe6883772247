package s3ca.learn;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;
import s3ca.learn.fit.Delay;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.FitParameters;
import s3ca.learn.history.JoinLog;
import s3ca.spark.Degrees;

/**
 * How much of a graph its history informs, as shares of its edges.
 *
 * @param tried those whose sender's history holds an exposure
 * @param ownSender how much of the sender's factor rests on the sender's own history, and not on features, on average
 */
public record Coverage(double tried, double ownSender, double ownReceiver) {
    public static Coverage of(Fit fit, Features features) {
        FitParameters mean = fit.parameters();
        float[] senders = mean.senders().reliance(fit.senders(), fit.values(Predictor.Side.SENDER, features));
        float[] receivers = mean.receivers().reliance(fit.receivers(), fit.values(Predictor.Side.RECEIVER, features));
        Degrees degrees = features.degrees();
        return new Coverage(
                byEdge(degrees.out(), user -> fit.senders().exposure()[user] > 0 ? 1 : 0),
                byEdge(degrees.out(), user -> 1 - senders[user]),
                byEdge(degrees.in(), user -> 1 - receivers[user]));
    }

    /** The share of the exposures that the end of the history left too little time to work. The end of a campaign does not count. */
    public static double unfinished(JoinLog log, Delay delay, Degrees degrees) {
        int[] joiners = log.joiners();
        double all = 0;
        double waiting = 0;
        for (int join = 0; join < log.size(); join++) {
            double watched = log.watched(join);
            double allowed = log.schedule().openings()[log.campaigns()[join]]
                    + log.clock().duration()
                    - log.times()[join];
            all += degrees.out()[joiners[join]];
            waiting += degrees.out()[joiners[join]] * Math.max(0, delay.within(allowed) - delay.within(watched));
        }
        return all == 0 ? 0 : waiting / all;
    }

    private static double byEdge(int[] degrees, IntToDoubleFunction value) {
        return IntStream.range(0, degrees.length)
                        .mapToDouble(user -> degrees[user] * value.applyAsDouble(user))
                        .sum()
                / Math.max(1, Arrays.stream(degrees).asLongStream().sum());
    }
}
