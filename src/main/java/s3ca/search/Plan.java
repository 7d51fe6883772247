package s3ca.search;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.KeyedDeployment;

/**
 * What a planner found.
 *
 * @param fullest its best deployment for the whole budget, from which the frontier is drawn
 * @param stages the deployment as each phase left it
 * @param proof the bound that ended the search, if one did
 */
public record Plan(
        KeyedDeployment chosen,
        KeyedDeployment fullest,
        List<Stage> stages,
        @Nullable BenefitBound proof) {
    /** A deployment that spends this share of the budget is as good as one for all of it. */
    public static final double NEARLY_FULL = 0.95;

    /** A phase, by the name shown to users, and its result. */
    public record Stage(String name, KeyedDeployment deployment) {}

    public Plan(KeyedDeployment chosen, KeyedDeployment fullest, List<Stage> stages) {
        this(chosen, fullest, stages, null);
    }

    public static Plan of(KeyedDeployment chosen) {
        return new Plan(chosen, chosen, List.of());
    }

    /** This plan with each of its deployments changed alike. */
    public Plan map(UnaryOperator<KeyedDeployment> change) {
        return new Plan(
                change.apply(chosen),
                change.apply(fullest),
                stages.stream()
                        .map(stage -> new Stage(stage.name(), change.apply(stage.deployment())))
                        .toList(),
                proof);
    }

    /** This plan after one more phase, if that changed anything. */
    public Plan then(String phase, KeyedDeployment result) {
        if (result.equals(chosen)) {
            return this;
        }
        return new Plan(
                result,
                fullest.equals(chosen) ? result : fullest,
                Stream.concat(stages.stream(), Stream.of(new Stage(phase, result)))
                        .toList(),
                proof);
    }
}
