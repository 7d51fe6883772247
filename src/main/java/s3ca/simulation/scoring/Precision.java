package s3ca.simulation.scoring;

import s3ca.simulation.Profile;

/**
 * How many worlds a measurement takes: enough for its error, within an allowance of work. Work is counted in users
 * activated, not in seconds, so that results repeat.
 *
 * @param error the standard error to aim for, as a share of the mean
 * @param work the most activations to simulate for it
 * @param fewest the worlds that will do if they are dear and meet the error already
 * @param least the worlds to take otherwise, whatever the work
 * @param preferred the worlds to take whatever the error, while they are cheap
 */
public record Precision(double error, double work, int fewest, int least, int preferred, int most) {
    /** A sampled spend must be this many standard errors under the budget. */
    public static final double ERRORS_OF_MARGIN = 2;

    /** A cascade of a million users differs so little from world to world that these tell it to about a quarter of a percent. */
    private static final int FEWEST = 32;

    private static final int LEAST = 128;
    private static final int MOST = 100_000;
    /** A small sample can miss a rare, large cascade and still look precise. */
    private static final int AGAINST_RARE_EVENTS = 4096;

    /** For the figures that users are shown. Their percentiles need more worlds than a mean does. */
    public static final Precision REPORTED = new Precision(0.001, 3e7, LEAST, LEAST, AGAINST_RARE_EVENTS, MOST);
    /** For choosing between deployments, whose errors in the same worlds mostly cancel. */
    public static final Precision COMPARED = new Precision(0.003, 6e6, FEWEST, LEAST, AGAINST_RARE_EVENTS, MOST / 4);

    /** For holding a random spend to the budget. */
    public static final Precision SPEND = new Precision(0.001, 1.5e7, FEWEST, LEAST, AGAINST_RARE_EVENTS, MOST);

    /** For a first look, and for charts. */
    public static final Precision ROUGH =
            new Precision(0.005, 1.5e6, FEWEST / 2, LEAST / 2, AGAINST_RARE_EVENTS, MOST / 4);

    /** For a search's own steps, whose result is measured again. */
    public static final Precision STEERING =
            new Precision(0.005, 1.5e6, FEWEST / 2, FEWEST / 2, AGAINST_RARE_EVENTS, MOST / 4);

    public static Precision fixed(int worlds) {
        return new Precision(0, 0, worlds, worlds, worlds, worlds);
    }

    /** With so many times the work, and an error to match. */
    public Precision times(int factor) {
        return new Precision(
                error / Math.sqrt(factor),
                work * factor,
                fewest * factor,
                least * factor,
                preferred * factor,
                most * factor);
    }

    public Precision atLeast(int worlds) {
        return new Precision(
                error, work, Math.max(fewest, worlds), Math.max(least, worlds), preferred, Math.max(most, worlds));
    }

    public Precision preferring(int worlds) {
        return new Precision(error, work, fewest, least, Math.max(preferred, worlds), Math.max(most, worlds));
    }

    /** The worlds to take, given what so many showed; no more than those if they will do. */
    int worldsAfter(Profile sample, int taken, double workPerWorld) {
        double wanted = wanted(sample, taken, workPerWorld);
        // Starting again for a few more would double the work and hardly lower the error.
        int step = wanted > LEAST ? LEAST : FEWEST;
        return wanted < 1.5 * taken ? taken : Math.min(most, (int) Math.ceil(wanted / step) * step);
    }

    double wanted(Profile sample, int taken, double workPerWorld) {
        double reached = sample.mean().benefit() > 0
                ? sample.standardError().benefit() / sample.mean().benefit()
                : 0;
        double needed = reached <= 0 ? 0 : taken * (reached / error) * (reached / error);
        double affordable = work / Math.max(1, workPerWorld);
        double allowed = Math.min(Math.min(most, affordable), Math.max(needed, Math.min(preferred, affordable / 4)));
        return Math.max(allowed, Math.max(fewest, Math.min(least, needed)));
    }
}
