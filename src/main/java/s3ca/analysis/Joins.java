package s3ca.analysis;

import java.util.Arrays;
import s3ca.model.Goal;
import s3ca.simulation.Profile;
import s3ca.simulation.scoring.Engine;

/**
 * How many users a campaign is expected to gain. Earlier customers are not among them.
 *
 * @param added in a programme, those who would not have come without it; otherwise all
 * @param organic the others
 */
public record Joins(double added, double organic) {
    /** Those that a profile adds, but for some seeds who are no new users. */
    static double added(Profile profile, Engine engine, int[] noJoins) {
        double others = Arrays.stream(noJoins)
                .mapToDouble(seed -> profile.activation()[seed])
                .sum();
        double active = engine.joins(profile);
        return active - others > Goal.ROUNDING * active ? active - others : 0;
    }

    public Joins plus(Joins other) {
        return new Joins(added + other.added, organic + other.organic);
    }
}
