package s3ca.analysis;

/**
 * A change to what an earlier night had booked for one user. The amounts are tonight's less that night's.
 *
 * @param user by key
 * @param cost of the user's join, whether it is paid yet or not
 * @param joins of seeds and referred users, whether they have happened yet or not
 */
public record Correction(int user, Reason reason, double benefit, double cost, double paid, int joins) {
    /** What tonight's log says of the user. */
    public enum Reason {
        VOID,
        DECLINED,
        /** What counted as paid is still waiting for approval. */
        PENDING,
        REINSTATED,
        /** The log gives what was paid, or the tables give a price that had been estimated. */
        PRICE,
        /** A join has gained its referrer, or lost one that was a guess or stood for nobody. */
        REFERRER,
        /** A join had only been inferred, and the grounds for that are gone. */
        NOT_JOINED
    }

    /** A correction with its user's id. */
    public record Named(String id, Correction change) {}
}
