package s3ca.learn.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import s3ca.learn.history.Clock;
import s3ca.learn.history.JoinLog;
import s3ca.model.random.RandomStream;

/** How long a referral takes: a Weibull distribution, in the log's unit of time. A shape of 1 is exponential. */
public record Delay(double scale, double shape) implements Serializable {
    /** Lengths of time are rounded to levels, eight to a doubling. The first is no time at all, and the last is for ever. */
    static final int LEVELS = 256;

    private static final double PER_DOUBLING = 8;
    private static final double ASSUMED_DAYS = 3;
    private static final int STEPS_EACH = 40;

    /** For each level, the chance that a referral has come by then, and the density there. */
    public record Lookup(double[] arrived, double[] density) implements Serializable {}

    /** Wide enough to give every delay in the log a hearing. Invitations alone say nothing of delays, so one is assumed. */
    static Delay first(JoinLog log) {
        return log.size() == 0
                ? new Delay(ASSUMED_DAYS, 1)
                : new Delay(log.clock().longest() / 50, 0.4);
    }

    public static int level(double length, Clock clock) {
        return Double.isInfinite(length)
                ? LEVELS - 1
                : (int) Math.max(
                        1,
                        Math.min(
                                LEVELS - 2,
                                LEVELS - 1.5 + PER_DOUBLING / Math.log(2) * Math.log(length / clock.longest())));
    }

    public double mean() {
        return scale * Gamma.gamma(1 + 1 / shape);
    }

    /** The share of the referrals that come within a time. */
    public double within(double length) {
        return -Math.expm1(-Math.pow(length / scale, shape));
    }

    /** The time within which a share of the referrals come. */
    public double quantile(double share) {
        return scale * Math.pow(-Math.log1p(-share), 1 / shape);
    }

    public Lookup table(Clock clock) {
        Lookup table = new Lookup(new double[LEVELS], new double[LEVELS]);
        for (int level = 1; level < LEVELS - 1; level++) {
            double length = length(level, clock);
            double hazard = Math.pow(length / scale, shape);
            table.arrived[level] = -Math.expm1(-hazard);
            table.density[level] = shape * hazard / length * Math.exp(-hazard);
        }
        table.arrived[LEVELS - 1] = 1;
        return table;
    }

    /**
     * Draws the next. The overall size of the chances is integrated out, since a longer delay with higher chances can look much the same.
     *
     * @param referrals how many took the time of each level
     * @param waiting the exposures that had not worked after the time of each level, each as its chance over the chance of that
     */
    Delay next(double[] referrals, double[] waiting, Clock clock, RandomStream random) {
        double count = Arrays.stream(referrals).sum();
        double longest = Math.log(clock.longest());
        double[] logLengths = IntStream.range(0, LEVELS)
                .mapToDouble(level -> Math.log(length(level, clock)))
                .toArray();
        double[] drawn = Metropolis.walk(new double[] {Math.log(scale), Math.log(shape)}, STEPS_EACH, random, logs -> {
            // A delay longer than any watch cannot be told from a lower chance.
            if (logs[0] > longest || Math.abs(logs[1]) > 1.5) {
                return Double.NEGATIVE_INFINITY;
            }
            double density = Metropolis.normal(logs[0], longest - 4, 3) + Metropolis.normal(logs[1], 0, 0.5);
            double power = Math.exp(logs[1]);
            double expected = Double.MIN_NORMAL;
            for (int level = 1; level < LEVELS - 1; level++) {
                if (referrals[level] > 0 || waiting[level] > 0) {
                    double logHazard = power * (logLengths[level] - logs[0]);
                    double hazard = Math.exp(logHazard);
                    density += referrals[level] * (logs[1] + logHazard - hazard);
                    expected += Math.max(0, waiting[level]) * (1 - Math.exp(-hazard));
                }
            }
            return density - count * Math.log(expected);
        });
        return new Delay(Math.exp(drawn[0]), Math.exp(drawn[1]));
    }

    private static double length(int level, Clock clock) {
        return clock.longest() * Math.pow(2, (level - (LEVELS - 2)) / PER_DOUBLING);
    }
}
