package s3ca.analysis;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import s3ca.model.Goal;
import s3ca.model.Score;
import s3ca.simulation.Commitment;
import s3ca.simulation.Distribution;
import s3ca.simulation.Profile;

/**
 * What a deployment is expected to bring and cost, from worlds that no search saw. A ratio with nothing to divide by is
 * not finite.
 *
 * @param goal whose budget is NaN if none was given
 * @param worlds how many were taken
 * @param exact whether the means were enumerated instead
 * @param soFar the past of a running campaign, whose certain part the commitment and the profile count as one more seed
 */
public record Forecast(Goal goal, Commitment commitment, Profile profile, int worlds, boolean exact, SoFar soFar) {
    /** An amount that 5%, 50% and 95% of campaigns stay under. */
    public record Percentiles(double p5, double p50, double p95) {
        static Percentiles of(Distribution amount, double offset) {
            return new Percentiles(
                    offset + amount.quantile(0.05), offset + amount.quantile(0.5), offset + amount.quantile(0.95));
        }
    }

    public Score score() {
        return commitment.score(goal.billing(), profile.mean());
    }

    public double benefit() {
        return profile.mean().benefit();
    }

    public double benefitError() {
        return profile.standardError().benefit();
    }

    public double seedCost() {
        return commitment.seeds() - soFar.certain().coupons();
    }

    public double reservedCost() {
        return commitment.reserved() + soFar.certain().coupons();
    }

    public double redeemedCost() {
        return profile.mean().redeemed() + soFar.certain().coupons();
    }

    public double redeemedCostError() {
        return profile.standardError().redeemed();
    }

    /** What the cost model charges for the coupons. */
    public double couponCost() {
        return goal.billing().cost(reservedCost(), redeemedCost());
    }

    public double totalCost() {
        return score().cost();
    }

    public double rate() {
        return benefit() / totalCost();
    }

    /** By the delta method: where the cost is random, it errs together with the benefit. */
    public double rateError() {
        double costError = goal.billing().cost(0, redeemedCostError());
        double variance = benefitError() * benefitError()
                + rate() * rate() * costError * costError
                - 2 * rate() * goal.billing().cost(0, profile.errorCovariance());
        return Math.sqrt(Math.max(0, variance)) / totalCost();
    }

    public Percentiles benefitPercentiles() {
        return Percentiles.of(profile.benefit(), 0);
    }

    /** Of what is paid out: seeds and redeemed coupons. */
    public Percentiles spendPercentiles() {
        return Percentiles.of(profile.redeemed(), commitment.seeds());
    }

    public OptionalDouble budget() {
        return Double.isNaN(goal.budget()) ? OptionalDouble.empty() : OptionalDouble.of(goal.budget());
    }

    /** By luck alone. */
    public Risks risks() {
        return Risks.of(this, profile.benefit(), profile.redeemed(), profile.net());
    }

    /** The chance that more than the budget is paid out, if there is one. */
    public OptionalDouble overrunChance() {
        return risks().overrunChance();
    }

    public double meanFarthestHop() {
        return profile.meanFarthestHop();
    }

    /** The users expected to be first reached at each hop. Seeds are first, with those who have joined and can still refer. */
    public List<Double> reachByHop() {
        double[] reach = profile.reachByHop();
        return IntStream.range(0, reach.length)
                .mapToObj(hop ->
                        reach[hop] - (hop == 0 && !soFar.certain().score().equals(Score.ZERO) ? 1 : 0))
                .toList();
    }
}
