package s3ca.simulation.reverse;

import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.Score;

/** What each user would add to some seeds, judging by a sample: the worth of the open sets that they are in, and their roots' coupons. */
public final class Gains {
    private final float[] figures;
    private final double perSet;
    private final Score covered;

    Gains(List<ReachableSets.Coverage> parts, int users, double perSet) {
        this.perSet = perSet;
        figures = new float[2 * users];
        Score sum = Score.ZERO;
        for (ReachableSets.Coverage part : parts) {
            sum = sum.plus(part.covered());
            for (int at = 0; at < part.figures().length; at++) {
                figures[2 * part.users()[at / 2] + at % 2] += part.figures()[at];
            }
        }
        covered = sum.times(perSet);
    }

    /** Those who are in any open set. */
    public IntStream users() {
        return IntStream.range(0, figures.length / 2).filter(user -> sets(user) > 0);
    }

    public Score of(int user) {
        return new Score(figures[2 * user], figures[2 * user + 1]).times(perSet);
    }

    /** The same for all that the seeds and the promises cover. */
    public Score covered() {
        return covered;
    }

    /** In how many open sets the user is, if money has no price. */
    public double sets(int user) {
        return figures[2 * user];
    }
}
