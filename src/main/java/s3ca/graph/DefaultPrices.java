package s3ca.graph;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import s3ca.input.Column;
import s3ca.input.Records;
import s3ca.model.Prices;
import s3ca.model.wording.Labels;
import s3ca.options.Option;
import s3ca.options.Settings;

/** The prices of users for whom the users table has no column, a blank cell or no row. */
public record DefaultPrices(Map<Column, Double> given) implements Serializable {
    public static final DefaultPrices NONE = new DefaultPrices(Map.of());

    public static final List<Column> COLUMNS = List.of(Column.BENEFIT, Column.SEED_COST, Column.COUPON_COST);

    public static DefaultPrices of(Settings settings) {
        return new DefaultPrices(COLUMNS.stream()
                .filter(price -> settings.has(option(price)))
                .collect(Collectors.toUnmodifiableMap(price -> price, price -> settings.get(option(price)))));
    }

    public DefaultPrices with(Column price, double value) {
        Map<Column, Double> more = new HashMap<>(given);
        more.put(price, value);
        return new DefaultPrices(Map.copyOf(more));
    }

    public boolean isEmpty() {
        return given.isEmpty();
    }

    public boolean isComplete() {
        return given.size() == COLUMNS.size();
    }

    /** The settings that are given, or those that are not, for a message. */
    public String settings(boolean areGiven) {
        return COLUMNS.stream()
                .filter(price -> given.containsKey(price) == areGiven)
                .map(price -> option(price).toString())
                .collect(Collectors.joining(" and "));
    }

    /** A row's own price, or NaN where the default will stand in. A benefit may be negative. */
    double read(Records row, Column price) {
        if (row.holdsNoValue(price)) {
            if (!given.containsKey(price)) {
                throw row.bad(price.header()
                        + (row.text(price).isEmpty()
                                ? " is empty"
                                : " " + Labels.quoted(row.text(price)) + " is not a finite number")
                        + "; " + option(price) + " gives a value to the blank cells");
            }
            return Double.NaN;
        }
        double own = row.number(price);
        return price == Column.BENEFIT && own < 0 && own >= -Prices.HIGHEST ? own : row.price(price);
    }

    double of(Column price) {
        return requireNonNull(given.get(price));
    }

    static Option<Double> option(Column price) {
        return price.priceOption().orElseThrow();
    }
}
