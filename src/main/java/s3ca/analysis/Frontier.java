package s3ca.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.search.Plan;
import s3ca.search.Search;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/**
 * Benefit against spend: the plan for the whole budget, cut down to nothing or to the promises, with the chosen plan among the points.
 *
 * @param points by rising spend
 */
public record Frontier(List<Frontier.Point> points) {
    /** One deployment on the frontier. */
    public record Point(Evaluator.Estimate estimate, int seeds, long coupons, boolean isPlan) {
        Point(DeploymentSize size, Evaluator.Estimate estimate, boolean isPlan) {
            this(estimate, size.seeds(), size.coupons(), isPlan);
        }

        public Score score() {
            return estimate.score();
        }
    }

    static Frontier of(
            Search search, Plan plan, Assessment assessment, Function<KeyedDeployment, DeploymentSize> sizeOf) {
        Goal goal = search.goal();
        Evaluator.Estimate measured = new Evaluator.Estimate(
                assessment.forecast().score(), assessment.forecast().benefitError());
        KeyedDeployment full =
                measured.score().cost() >= Plan.NEARLY_FULL * goal.budget() ? plan.chosen() : plan.fullest();
        List<Point> points = new ArrayList<>(List.of(new Point(sizeOf.apply(plan.chosen()), measured, true)));
        List<KeyedDeployment> layers = search.rules().frontier(search, full).stream()
                .filter(layer -> !layer.equals(plan.chosen()))
                .toList();
        search.progress().update("Frontier", 0.5);
        List<Evaluator.Estimate> estimates = assessment.beside(layers, Precision.ROUGH);
        IntStream.range(0, layers.size())
                .filter(i -> goal.affords(estimates.get(i).score().cost()))
                .forEach(i -> points.add(new Point(sizeOf.apply(layers.get(i)), estimates.get(i), false)));
        points.sort(Comparator.comparingDouble(point -> point.score().cost()));
        return new Frontier(List.copyOf(points));
    }

    /** The benefit per cost of the step up to a point; NaN for the first. */
    public double marginalRedemption(int point) {
        Score step = points.get(point)
                .score()
                .minus(points.get(Math.max(0, point - 1)).score());
        return step.benefit() / step.cost();
    }

    /** The point with the most benefit less cost. Beyond it, on the whole, a unit of money brings back less than one. */
    public Point mostProfitable() {
        return Collections.max(
                points, Comparator.comparingDouble(point -> point.score().net(1)));
    }
}
