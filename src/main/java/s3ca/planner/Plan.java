package s3ca.planner;

import java.util.List;
import java.util.stream.Stream;
import s3ca.model.Deployment;

/**
 * What a planner found, in working-set numbers.
 *
 * @param fullest its best deployment for the whole budget, from which the frontier is drawn
 * @param stages the deployment as each phase left it
 */
public record Plan(Deployment chosen, Deployment fullest, List<Stage> stages) {
    /** A phase, by the name shown to users, and its result. */
    public record Stage(String name, Deployment deployment) {}

    public static Plan of(Deployment chosen) {
        return new Plan(chosen, chosen, List.of());
    }

    /** This plan after one more phase, if that changed anything. */
    public Plan then(String phase, Deployment result) {
        if (result.equals(chosen)) {
            return this;
        }
        return new Plan(
                result,
                fullest.equals(chosen) ? result : fullest,
                Stream.concat(stages.stream(), Stream.of(new Stage(phase, result)))
                        .toList());
    }
}
