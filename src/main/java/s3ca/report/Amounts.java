package s3ca.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import s3ca.model.Score;
import s3ca.options.Option;
import s3ca.options.Options;

/**
 * Writes money and counts with only the digits that a forecast's range supports.
 *
 * @param step the power of ten that forecasts of money are rounded to
 * @param digits the significant digits of other forecasts
 */
record Amounts(@Nullable String currency, double step, int digits) {
    private static final int FEWEST_DIGITS = 2;
    private static final int MOST_DIGITS = 4;

    /** So many steps at least lie within the range. */
    private static final double STEPS_IN_RANGE = 5;

    /** For a forecast of this size, whose range is this wide. */
    static Amounts of(@Nullable String currency, double size, double width) {
        int magnitude = size > 0 ? power(size) : 0;
        int supported = width > 0 ? magnitude - power(width / STEPS_IN_RANGE) + 1 : MOST_DIGITS;
        int digits = Math.max(FEWEST_DIGITS, Math.min(MOST_DIGITS, supported));
        return new Amounts(currency, Math.pow(10, magnitude - digits + 1), digits);
    }

    /** For an average of this size with this standard error, which is NaN if it is unknown. */
    static Amounts within(@Nullable String currency, double size, double error) {
        return of(currency, size, STEPS_IN_RANGE * error);
    }

    static @Nullable String currencyIn(Map<Option<?>, Object> settings) {
        return (String) settings.get(Options.CURRENCY);
    }

    /** A profit, or a bound. */
    String money(double amount) {
        return labelled(rounded(amount, step, RoundingMode.HALF_UP));
    }

    /** From the rounded profit, so that benefit less spend rounds to the profit that stands beside them. */
    String benefit(Score score, OptionalDouble budget) {
        return money(rounded(score.net(1), step, RoundingMode.HALF_UP)
                .add(roundedSpend(score.cost(), budget))
                .doubleValue());
    }

    /** A spend is known better than what it brings. One that keeps a budget is never rounded up beyond it. */
    String spend(double amount, OptionalDouble budget) {
        return labelled(roundedSpend(amount, budget));
    }

    private BigDecimal roundedSpend(double amount, OptionalDouble budget) {
        double own = amount > 0 ? Math.min(step, Math.pow(10, power(amount) - 2)) : step;
        BigDecimal nearest = rounded(amount, own, RoundingMode.HALF_UP);
        boolean crosses =
                budget.isPresent() && amount <= budget.getAsDouble() && nearest.doubleValue() > budget.getAsDouble();
        return crosses ? rounded(amount, own, RoundingMode.FLOOR) : nearest;
    }

    /** An amount that is no forecast, such as a budget or what has been paid. */
    String exact(double amount) {
        return labelled(rounded(
                amount,
                Math.abs(amount) >= 0.1 || amount == 0 ? 0.01 : Math.pow(10, power(Math.abs(amount)) - 1),
                RoundingMode.HALF_UP));
    }

    /** A price for one user, which is far smaller than the step. */
    String price(double amount) {
        return labelled(significant(amount));
    }

    /** Whole users, unless there are only a few. */
    String users(double count) {
        return figure(count >= 10 ? Math.rint(count) : count);
    }

    /** A count or a ratio. */
    String figure(double value) {
        return Double.isFinite(value) ? grouped(significant(value), 0) : Figures.NONE;
    }

    /** Sampled worlds cannot show that a chance is 0 or 1. */
    static String chance(double share) {
        return share < 0.01 ? "under 1%" : share > 0.99 ? "over 99%" : "about " + Math.round(100 * share) + "%";
    }

    private BigDecimal significant(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(digits));
    }

    private String labelled(BigDecimal amount) {
        String plain = grouped(amount.abs(), 2);
        String sign = amount.signum() < 0 ? "-" : "";
        return currency == null
                ? sign + plain
                : currency.matches(".*\\p{Sc}") ? sign + currency + plain : sign + plain + " " + currency;
    }

    /** A number with a fraction has at least so many decimals. */
    private static String grouped(BigDecimal value, int decimals) {
        int scale = value.stripTrailingZeros().scale();
        return String.format(Locale.ROOT, "%,." + (scale > 0 ? Math.max(scale, decimals) : 0) + "f", value);
    }

    private static BigDecimal rounded(double amount, double to, RoundingMode mode) {
        return BigDecimal.valueOf(amount).setScale(-(int) Math.round(Math.log10(to)), mode);
    }

    private static int power(double value) {
        return (int) Math.floor(Math.log10(value));
    }
}
