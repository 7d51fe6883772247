package s3ca.options;

/** The planners that users can ask for. */
public enum PlannerKind {
    S3CA_PLUS,
    S3CA,
    ID,
    OPTIMAL,
    IM_U,
    IM_L,
    IM_S,
    PM_U,
    PM_L,
    SEEDS_ONLY,
    HUBS,
    ONE_HOP;

    /** Whether it comes from the paper. Those know neither published terms nor the promises of a running campaign. */
    public boolean isFromThePaper() {
        return this != S3CA_PLUS && this != SEEDS_ONLY && this != HUBS && this != ONE_HOP;
    }
}
