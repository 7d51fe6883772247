package s3ca.search;

import java.util.List;

/** Finds a deployment for a goal. */
@FunctionalInterface
public interface Planner {
    Plan plan(Search search);

    /** The simple planners that it must not fall behind when its plan is cut to fit the budget. */
    default List<Planner> rivals() {
        return List.of();
    }
}
