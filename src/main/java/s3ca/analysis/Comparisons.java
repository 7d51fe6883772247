package s3ca.analysis;

import java.util.List;
import java.util.function.Function;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.planner.Plan;
import s3ca.planner.Search;
import s3ca.planner.budget.Risk;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/** A plan beside the results of its own phases, beside parts of itself, and beside the rules of thumb. */
public record Comparisons(List<Comparisons.Phase> phases, Frontier frontier, RulesOfThumb rules) {
    /** A phase of the planner, and the score of the deployment that it left. */
    public record Phase(String name, Score score) {}

    /** The plan keeps its forecast; what it is set beside is scored in fewer of the same worlds. */
    public static Comparisons of(
            Search search,
            Plan plan,
            Assessment measured,
            Risk overrunRisk,
            Function<KeyedDeployment, DeploymentSize> sizeOf) {
        search.progress().update("Comparing", 0);
        Worlds worlds = measured.fewerWorlds(Precision.COMPARED);
        RulesOfThumb rules = RulesOfThumb.of(search, overrunRisk, worlds);
        List<KeyedDeployment> earlier = plan.stages().stream()
                .map(Plan.Stage::deployment)
                .filter(stage -> !stage.equals(plan.chosen()))
                .distinct()
                .toList();
        List<Score> scores = search.score(earlier, worlds);
        Forecast forecast = measured.forecast();
        List<Phase> phases = plan.stages().stream()
                .map(stage -> new Phase(
                        stage.name(),
                        stage.deployment().equals(plan.chosen())
                                ? forecast.score()
                                : scores.get(earlier.indexOf(stage.deployment()))))
                .toList();
        Evaluator.Estimate estimate = new Evaluator.Estimate(forecast.score(), forecast.benefitError());
        return new Comparisons(
                phases, Frontier.of(search, plan, estimate, measured.fewerWorlds(Precision.ROUGH), sizeOf), rules);
    }
}
