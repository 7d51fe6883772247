package s3ca.learn.check;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How well one rule's chances foretold who joined. Cases are kept in narrow bins of chance. */
public final class Scores implements Serializable {
    /** With fewer, the ratio of forecast to actual may be off by a third by luck. */
    public static final int ENOUGH_JOINS = 30;

    /** No case is held to be surer than this, either way, so that one miss cannot make the loss infinite. */
    private static final double SUREST = 1e-6;
    /** Chances are binned by the leading bits of their floats, 64 bins to a doubling. */
    private static final int BIN_SHIFT = 17;

    private static final int FIRST_BIN = Float.floatToRawIntBits((float) SUREST) >>> BIN_SHIFT;
    private static final int BINS = (Float.floatToRawIntBits(1) >>> BIN_SHIFT) - FIRST_BIN + 1;

    /** Cases of about one chance, and how many of them were forecast to join, and did. */
    public record Bucket(double cases, double forecast, long joined) {}

    private final double[] cases = new double[BINS];
    private final long[] joined = new long[BINS];
    private final double[] forecast = new double[BINS];
    private double loss;

    /** A case that failed may count in part, if it had too little time to work. */
    void add(double chance, boolean outcome, double weight) {
        double held = Math.max(SUREST, Math.min(1 - SUREST, chance));
        int bin = (Float.floatToRawIntBits((float) held) >>> BIN_SHIFT) - FIRST_BIN;
        cases[bin] += weight;
        joined[bin] += outcome ? 1 : 0;
        forecast[bin] += weight * held;
        loss -= weight * Math.log(outcome ? held : 1 - held);
    }

    void add(Scores other) {
        loss += other.loss;
        for (int bin = 0; bin < BINS; bin++) {
            cases[bin] += other.cases[bin];
            joined[bin] += other.joined[bin];
            forecast[bin] += other.forecast[bin];
        }
    }

    public long cases() {
        return Math.round(Arrays.stream(cases).sum());
    }

    public long joined() {
        return Arrays.stream(joined).sum();
    }

    public double logLoss() {
        return loss / Arrays.stream(cases).sum();
    }

    /** The joins that were forecast. */
    public double forecast() {
        return Arrays.stream(forecast).sum();
    }

    public double forecastOverActual() {
        return forecast() / joined();
    }

    /** The chance that a case who joined was given a higher chance than one who did not. */
    public double auc() {
        double pairs = 0;
        double below = 0;
        for (int bin = 0; bin < BINS; bin++) {
            double stayed = cases[bin] - joined[bin];
            pairs += joined[bin] * (below + stayed / 2.0);
            below += stayed;
        }
        return pairs / (below * joined());
    }

    /** At most so many buckets by rising chance, with about as many joins forecast in each. */
    public List<Bucket> buckets(int count) {
        double each = Arrays.stream(forecast).sum() / count;
        List<Bucket> buckets = new ArrayList<>();
        double before = 0;
        int last = -1;
        for (int bin = 0; bin < BINS; bin++) {
            if (cases[bin] > 0) {
                int number = (int) ((before + forecast[bin] / 2) / each);
                Bucket open = number == last ? buckets.remove(buckets.size() - 1) : new Bucket(0, 0, 0);
                buckets.add(
                        new Bucket(open.cases + cases[bin], open.forecast + forecast[bin], open.joined + joined[bin]));
                before += forecast[bin];
                last = number;
            }
        }
        return buckets;
    }
}
