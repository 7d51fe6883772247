package s3ca.graph;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.model.Prices;
import s3ca.model.wording.Labels;

/**
 * What a users table left to be filled in.
 *
 * @param blank for each price, the rows that have none
 * @param negative the rows whose benefit is below 0
 * @param rowless the users with edges who have no row; {@code examples} names some
 */
record PriceGaps(Map<Column, Long> blank, long negative, int rowless, String examples) implements Serializable {
    static final PriceGaps NONE = new PriceGaps(Map.of(), 0, 0, "");

    /** Puts the defaults in place of NaN, and 0 in place of a negative benefit. */
    static PriceGaps fill(Prices prices, DefaultPrices defaults, int rowless, String examples) {
        long negative =
                Arrays.stream(prices.benefit()).filter(benefit -> benefit < 0).count();
        Map<Column, Long> blank = new HashMap<>();
        Map.of(
                        Column.BENEFIT,
                        prices.benefit(),
                        Column.SEED_COST,
                        prices.seedCost(),
                        Column.COUPON_COST,
                        prices.couponCost())
                .forEach((price, values) -> {
                    long count = Arrays.stream(values).filter(Double::isNaN).count() - rowless;
                    if (count > 0) {
                        blank.put(price, count);
                    }
                    Arrays.setAll(
                            values,
                            user -> Double.isNaN(values[user]) ? defaults.of(price) : Math.max(0, values[user]));
                });
        return new PriceGaps(Map.copyOf(blank), negative, rowless, examples);
    }

    List<String> notices(Binding columns) {
        List<String> notices = new ArrayList<>();
        DefaultPrices.COLUMNS.stream()
                .filter(blank::containsKey)
                .forEach(price -> notices.add((columns.has(price)
                                ? Labels.count(requireNonNull(blank.get(price))) + " row(s) have a blank "
                                        + price.header() + ", and take "
                                : "has no column " + price.header() + ", so its "
                                        + Labels.count(requireNonNull(blank.get(price))) + " user(s) take ")
                        + DefaultPrices.option(price)));
        if (rowless > 0) {
            notices.add(Labels.count(rowless) + " user(s) of the graph have no row" + examples
                    + "; they take the default prices");
        }
        if (negative > 0) {
            notices.add(Labels.count(negative) + " user(s) have a negative benefit, which counts as 0");
        }
        return notices;
    }
}
