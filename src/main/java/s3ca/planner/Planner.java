package s3ca.planner;

/** Finds a deployment for a goal. */
@FunctionalInterface
public interface Planner {
    Plan plan(Search search);
}
