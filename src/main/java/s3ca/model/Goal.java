package s3ca.model;

import java.io.Serializable;
import java.util.List;

/** The budget and the objective: which of two deployments is the better. */
public record Goal(double budget, Objective objective, double minSpend, CostModel costModel) implements Serializable {
    /** Differences this small, relative to the amounts, come from the order of a sum. */
    public static final double ROUNDING = 1e-12;

    public Goal withBudget(double amount) {
        return new Goal(amount, objective, minSpend, costModel);
    }

    public boolean reserved() {
        return costModel == CostModel.RESERVED;
    }

    /** The least that a plan should spend. */
    public double floor() {
        return objective == Objective.RATE ? minSpend * budget : 0;
    }

    public boolean affords(double cost) {
        return cost <= budget * (1 + ROUNDING);
    }

    public boolean spendsEnough(double cost) {
        return cost >= floor() * (1 - ROUNDING);
    }

    /** The objective alone, without regard to budget or floor. */
    public double value(Score score) {
        return switch (objective) {
            case RATE -> score.rate();
            case BENEFIT -> score.benefit();
            case PROFIT -> score.net(1);
        };
    }

    /** The marginal redemption above which one more purchase improves a deployment with this score. */
    public double par(Score score) {
        return switch (objective) {
            case RATE -> score.rate();
            case BENEFIT -> 0;
            case PROFIT -> 1;
        };
    }

    /** Whether {@code challenger} is strictly better: within budget first, then up to the floor, then by objective. */
    public boolean prefers(Score challenger, Score holder) {
        if (!affords(challenger.cost()) || !affords(holder.cost())) {
            return challenger.cost() < holder.cost();
        }
        boolean bothSpendEnough = spendsEnough(challenger.cost()) && spendsEnough(holder.cost());
        if (!bothSpendEnough && differ(challenger.cost(), holder.cost())) {
            return challenger.cost() > holder.cost();
        }
        if (differ(value(challenger), value(holder))) {
            return value(challenger) > value(holder);
        }
        if (differ(challenger.benefit(), holder.benefit())) {
            return challenger.benefit() > holder.benefit();
        }
        return differ(challenger.cost(), holder.cost()) && challenger.cost() < holder.cost();
    }

    /** The position of the best score; the first among equals. */
    public int best(List<Score> scores) {
        int best = 0;
        for (int i = 1; i < scores.size(); i++) {
            if (prefers(scores.get(i), scores.get(best))) {
                best = i;
            }
        }
        return best;
    }

    private static boolean differ(double a, double b) {
        return Math.abs(a - b) > ROUNDING * Math.min(Math.abs(a), Math.abs(b));
    }
}
