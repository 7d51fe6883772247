package s3ca.sampling;

import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Move;

/** Tells what deployments and moves are worth. The friend lists of all holders must be in the working set. */
public interface Simulator {
    /** Measures runs of moves, as {@link Trial} describes. */
    Trial.Result trial(Deployment base, List<List<Move>> runs, boolean wantsActivation);

    List<Series.Point> compare(List<Deployment> deployments);

    Profile profile(Deployment deployment);
}
