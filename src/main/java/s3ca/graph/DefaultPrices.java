package s3ca.graph;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import s3ca.input.Column;
import s3ca.input.Records;
import s3ca.model.BadInputException;
import s3ca.model.Prices;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;

/** The prices of users for whom the users table has no column, a blank cell or no row. */
public record DefaultPrices(Map<Column, Double> given) implements Serializable {
    public static final DefaultPrices NONE = new DefaultPrices(Map.of());

    public static final List<Column> COLUMNS = List.of(Column.BENEFIT, Column.SEED_COST, Column.COUPON_COST);

    public DefaultPrices with(Column price, double value) {
        BadInputException.require(
                value >= 0 && value <= Prices.HIGHEST, setting(price) + " must be a number of 0 or more");
        Map<Column, Double> more = new HashMap<>(given);
        more.put(price, value + 0.0);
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
                .map(price -> setting(price).toString())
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
                        + "; " + setting(price) + " gives a value to the blank cells");
            }
            return Double.NaN;
        }
        double own = row.number(price);
        return price == Column.BENEFIT && own < 0 && own >= -Prices.HIGHEST ? own : row.price(price);
    }

    double of(Column price) {
        return requireNonNull(given.get(price));
    }

    static Options setting(Column price) {
        return price.priceSetting().orElseThrow();
    }
}
