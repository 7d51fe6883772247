package s3ca.paper.kernel;

import java.io.Serializable;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;

/** Something to be measured in sampled worlds. */
public interface WorldQuery extends Serializable {
    /** Answers for the blocks {@code from} up to {@code to}. */
    QueryAnswer ask(SamplingGraph graph, Worlds worlds, int from, int to);

    /** A hash of what is asked, under which a checkpoint keeps the answer. */
    long fingerprint();
}
