package s3ca.analysis;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.options.PlannerKind;
import s3ca.search.Plan;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/** A plan beside the results of its own phases, beside parts of itself, and beside the rules of thumb. */
public record Comparisons(List<Comparisons.PhaseScore> phases, Frontier frontier, RulesOfThumb rules) {
    /** A phase of the planner, and the score of the deployment that it left. */
    public record PhaseScore(String name, Score score) {}

    /** The plan keeps its forecast; what it is set beside is scored in fewer of the same worlds. */
    public static Comparisons of(
            Search search,
            Plan plan,
            Assessment measured,
            Risk overrunRisk,
            Function<KeyedDeployment, DeploymentSize> sizeOf) {
        search.progress().update("Comparing", 0);

        Map<PlannerKind, KeyedDeployment> ofRules = RulesOfThumb.plans(search, overrunRisk);
        List<KeyedDeployment> others = Stream.concat(
                        ofRules.values().stream(), plan.stages().stream().map(Plan.Stage::deployment))
                .filter(other -> !other.equals(plan.chosen()))
                .distinct()
                .toList();
        List<Evaluator.Estimate> estimates = measured.beside(others, Precision.COMPARED);
        Forecast forecast = measured.forecast();
        Function<KeyedDeployment, Score> scoreOf = one -> one.equals(plan.chosen())
                ? forecast.score()
                : estimates.get(others.indexOf(one)).score();
        List<PhaseScore> phases = plan.stages().stream()
                .map(stage -> new PhaseScore(stage.name(), scoreOf.apply(stage.deployment())))
                .toList();
        Map<PlannerKind, Score> ruleScores = new EnumMap<>(PlannerKind.class);
        ofRules.forEach((rule, found) -> ruleScores.put(rule, scoreOf.apply(found)));
        RulesOfThumb rules = RulesOfThumb.of(search.goal(), ruleScores);
        return new Comparisons(phases, Frontier.of(search, plan, measured, sizeOf), rules);
    }
}
