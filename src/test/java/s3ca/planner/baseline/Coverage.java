package s3ca.planner.baseline;

import java.util.Arrays;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;

/** Opens the reverse sampler to the contract test. */
public final class Coverage {
    private Coverage() {}

    /** The benefit that some seeds reach, judging by so many reverse-reachable sets. */
    public static double benefit(Instance instance, int[] seeds, int sets) {
        ReachableSets sample = new ReachableSets(new LocalGraph(instance), 1, true);
        sample.growTo(sets);
        return Arrays.stream(instance.prices().benefit()).sum() * sample.covered(seeds) / sets;
    }
}
