package s3ca.search;

import s3ca.model.Goal;
import s3ca.model.Score;

/**
 * A line above the benefit of every deployment within a budget: a price times the deployment's cost, plus a surplus.
 *
 * @param price what money is taken to earn at the margin
 */
public record BenefitBound(double price, double surplus, double budget) {
    public double at(double cost) {
        return price * cost + surplus;
    }

    /** The most that a goal's objective can be. Along the line each rises up to the floor and is monotone beyond, so the ends decide. */
    public double ceiling(Goal goal, double cheapestSeed) {
        double least = Math.min(budget, Math.max(goal.floor(), cheapestSeed));
        return Math.max(goal.value(new Score(at(least), least)), goal.value(new Score(at(budget), budget)));
    }
}
