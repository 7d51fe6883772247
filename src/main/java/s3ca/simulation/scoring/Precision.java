package s3ca.simulation.scoring;

import s3ca.simulation.Profile;

/**
 * How many worlds a measurement takes: enough for its error, within an allowance of work. Work is counted in users
 * activated, not in seconds, so that results repeat.
 *
 * @param error the standard error to aim for, as a share of the mean
 * @param work the most activations to simulate for it
 * @param preferred the worlds to take whatever the error, while they are cheap
 */
public record Precision(double error, double work, int least, int preferred, int most) {
    /** A sampled spend must be this many standard errors under the budget. */
    public static final double ERRORS_OF_MARGIN = 2;

    private static final int FEWEST = 128;
    private static final int MOST = 100_000;
    /** A small sample can miss a rare, large cascade and still look precise. */
    private static final int AGAINST_RARE_EVENTS = 4096;

    /** For the figures that users are shown. */
    public static final Precision REPORTED = new Precision(0.001, 3e7, FEWEST, AGAINST_RARE_EVENTS, MOST);
    /** For choosing between deployments, whose errors in the same worlds mostly cancel. */
    public static final Precision COMPARED = new Precision(0.003, 6e6, FEWEST, AGAINST_RARE_EVENTS, MOST / 4);

    /** For holding a random spend to the budget. */
    public static final Precision SPEND = new Precision(0.001, 1.5e7, FEWEST, AGAINST_RARE_EVENTS, MOST);

    /** For a first look, and for charts. */
    public static final Precision ROUGH = new Precision(0.005, 1.5e6, FEWEST / 2, AGAINST_RARE_EVENTS, MOST / 4);

    /** For a search's own steps, whose result is measured again. */
    public static final Precision STEERING = new Precision(0.005, 1.5e6, FEWEST / 8, AGAINST_RARE_EVENTS, MOST / 4);

    public static Precision fixed(int worlds) {
        return new Precision(0, 0, worlds, worlds, worlds);
    }

    /** With so many times the work, and an error to match. */
    public Precision times(int factor) {
        return new Precision(
                error / Math.sqrt(factor), work * factor, least * factor, preferred * factor, most * factor);
    }

    public Precision atLeast(int worlds) {
        return new Precision(error, work, Math.max(least, worlds), preferred, Math.max(most, worlds));
    }

    public Precision preferring(int worlds) {
        return new Precision(error, work, least, Math.max(preferred, worlds), Math.max(most, worlds));
    }

    /** The worlds to take, given what so many showed; no more than those if they will do. */
    int worldsAfter(Profile sample, int taken, double workPerWorld) {
        double wanted = wanted(sample, taken, workPerWorld);
        // Starting again for a few more would double the work and hardly lower the error.
        return wanted < 1.5 * taken ? taken : Math.min(most, (int) Math.ceil(wanted / FEWEST) * FEWEST);
    }

    double wanted(Profile sample, int taken, double workPerWorld) {
        double reached = sample.mean().benefit() > 0
                ? sample.standardError().benefit() / sample.mean().benefit()
                : 0;
        double needed = reached <= 0 ? 0 : taken * (reached / error) * (reached / error);
        double affordable = work / Math.max(1, workPerWorld);
        return Math.min(Math.min(most, affordable), Math.max(needed, Math.min(preferred, affordable / 4)));
    }
}
