package s3ca.model;

import java.io.Serializable;
import java.util.List;

/** The budget and the objective: which of two deployments is the better. */
public record Goal(double budget, Objective objective, double minSpend, CostModel costModel) implements Serializable {
    /** Differences this small, relative to the amounts, come from the order of a sum. */
    public static final double ROUNDING = 1e-12;

    /** Doubling a spend must bring about 0.14% more to be worth it, which is what sampling can just tell. */
    private static final double THRIFT = 0.002;

    /** The benefit for each unit of cost under which a deployment with this score is as good without a purchase. */
    public static double leastRate(Score score) {
        return score.cost() > 0 ? THRIFT * score.rate() : 0;
    }

    /**
     * The score to compare by, such that of two plans that bring as good as the same, the cheaper wins. It credits a little benefit for
     * money that is left where the objective itself does not care.
     */
    public Score withThrift(Score score) {
        double uncounted = objective == Objective.BENEFIT ? budget : floor();
        return score.cost() >= uncounted
                ? score
                : new Score(
                        score.benefit()
                                * StrictMath.pow(uncounted / Math.max(score.cost(), ROUNDING * uncounted), THRIFT),
                        score.cost());
    }

    /** What to aim at with a cost that is only predicted: this share below the budget, and as far above the floor. */
    public Goal withMargin(double share) {
        return new Goal(budget * (1 - share), objective, Math.min(1, minSpend * (1 + 2 * share)), costModel);
    }

    public Goal withBudget(double amount) {
        return new Goal(amount, objective, minSpend, costModel);
    }

    public CouponBilling billing() {
        return CouponBilling.of(costModel);
    }

    /** What a plan for the best rate is charged at least: money left under this counts as spent. */
    public double floor() {
        return objective == Objective.RATE ? minSpend * budget : 0;
    }

    public boolean affords(double cost) {
        return cost <= budget * (1 + ROUNDING);
    }

    /** The objective, without regard to the budget. */
    public double value(Score score) {
        return switch (objective) {
            case RATE -> new Score(score.benefit(), Math.max(score.cost(), floor())).rate();
            case BENEFIT -> score.benefit();
            case PROFIT -> score.net(1);
        };
    }

    /** The marginal redemption above which spending beyond the floor improves a deployment with this score. */
    public double par(Score score) {
        return switch (objective) {
            case RATE -> value(score);
            case BENEFIT -> 0;
            case PROFIT -> 1;
        };
    }

    /** The score once any overrun has been cut back, taken to lose twice the average benefit for that money. */
    public Score cutToFit(Score score) {
        double kept = budget / score.cost();
        return affords(score.cost()) ? score : new Score(score.benefit() * kept * kept, budget);
    }

    /** Whether {@code challenger} is strictly better: within budget first, then by objective. */
    public boolean prefers(Score challenger, Score holder) {
        if (!affords(challenger.cost()) || !affords(holder.cost())) {
            return challenger.cost() < holder.cost();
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
