package s3ca.analysis;

import java.util.OptionalDouble;
import s3ca.model.Goal;
import s3ca.simulation.Distribution;

/**
 * How one campaign may turn out.
 *
 * @param profit the benefit less the cost, as the cost model charges it
 * @param overrunChance that more than the budget is paid out, if there is one
 */
public record Risks(Forecast.Percentiles profit, OptionalDouble overrunChance) {
    /** Takes amounts by world, as a {@link Profile} has them. */
    static Risks of(Forecast forecast, Distribution benefit, Distribution redeemed, Distribution net) {
        double seeds = forecast.commitment().seeds();
        return new Risks(
                forecast.goal().billing().isRandom()
                        ? Forecast.Percentiles.of(net, -seeds)
                        : Forecast.Percentiles.of(benefit, -forecast.totalCost()),
                forecast.budget().stream()
                        .map(budget -> redeemed.chanceAbove(budget * (1 + Goal.ROUNDING) - seeds))
                        .findAny());
    }
}
