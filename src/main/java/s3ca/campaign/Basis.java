package s3ca.campaign;

/**
 * What a night was planned on, so that the next can tell whether anything has changed.
 *
 * @param inputs a hash of the graph, the prices and the settings; empty if it is not known
 * @param launchedAll whether no wave is left to launch on those inputs
 */
public record Basis(String inputs, boolean launchedAll) {
    public static final Basis UNKNOWN = new Basis("", false);

    /** Whether a night on the same books that launches this share has nothing to decide. */
    public boolean settles(String tonight, double share) {
        return !inputs.isEmpty() && inputs.equals(tonight) && (launchedAll || share == 0);
    }
}
