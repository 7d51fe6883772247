package s3ca.learn.check;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The held-out campaigns, each played from its real starters by a programme's rules, under a fit that had not seen them.
 *
 * @param average the joins of the average campaign among the others
 * @param spread the deviation of all campaigns' joins beyond their starters, over the mean of those
 */
public record Backtest(List<Backtest.Replay> campaigns, double average, double spread) {
    /** The deviations by which luck is allowed to move the total. */
    private static final double LUCK = 2;

    /** One campaign. Its joins include its starters. */
    public record Replay(String name, int starters, double forecast, int actual) {}

    public double forecast() {
        return campaigns.stream().mapToDouble(Replay::forecast).sum();
    }

    public long actual() {
        return campaigns.stream().mapToLong(Replay::actual).sum();
    }

    public long starters() {
        return campaigns.stream().mapToLong(Replay::starters).sum();
    }

    /** How far the forecast of a campaign was off, on average. */
    public double error() {
        return meanError(Replay::forecast);
    }

    /** The same for the average of the other campaigns. */
    public double errorOfAverage() {
        return meanError(campaign -> average);
    }

    /** The starters were given, so they must not help a forecast to look right. */
    ModelCheck.JoinsCheck beyondStarters() {
        return ModelCheck.JoinsCheck.of(
                Math.max(0, forecast() - starters()),
                (double) (actual() - starters()),
                LUCK * spread / Math.sqrt(campaigns.size()));
    }

    private double meanError(ToDoubleFunction<Replay> forecast) {
        return campaigns.stream()
                .mapToDouble(campaign -> Math.abs(forecast.applyAsDouble(campaign) - campaign.actual))
                .average()
                .orElse(0);
    }
}
