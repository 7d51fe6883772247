package s3ca.paper.kernel;

import java.util.List;
import s3ca.simulation.Outcome;

/**
 * What a deployment brings, and what each move of some runs then adds.
 *
 * @param activation each user's chance after the last run, if asked for
 */
public record MoveEffects(Outcome base, List<List<MoveEffect>> runs, double[] activation) {}
