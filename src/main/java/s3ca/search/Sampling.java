package s3ca.search;

import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Precision;

/**
 * How a search values deployments.
 *
 * @param worlds for each step of the search, or 0 to let the planner choose
 * @param exact whether to enumerate instead
 */
public record Sampling(int worlds, boolean exact, long randomSeed) {
    /** What the planners that sample a fixed number of worlds take if none is set. */
    public static final int USUAL_WORLDS = 1024;

    /** How precisely whole deployments are compared. */
    public Precision comparisons() {
        return worlds > 0 ? Precision.fixed(Math.min(Worlds.LIMIT, 4 * worlds)) : Precision.COMPARED;
    }

    public int worldsOrUsual() {
        return worlds > 0 ? worlds : USUAL_WORLDS;
    }
}
