package s3ca.paper.kernel;

import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.simulation.OutcomeEstimate;
import s3ca.simulation.Profile;

/** Tells what deployments and moves are worth. The friend lists of all holders must be in the working set. */
public interface Simulator {
    /** Measures each move given those before it in its run. Each run starts from the deployment afresh. */
    MoveEffects marginalGains(Deployment base, List<List<Move>> runs, boolean wantsActivation);

    List<OutcomeEstimate> compare(List<Deployment> deployments);

    Profile profile(Deployment deployment);
}
