package s3ca.learn.features;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import s3ca.input.Column;
import s3ca.input.Numbers;
import s3ca.input.Records;

/**
 * A value in the column of a {@link CampaignFeature}.
 *
 * @param number NaN unless the text is one
 */
public record FeatureValue(String text, double number) implements Serializable {
    public static final FeatureValue BLANK = new FeatureValue("", Double.NaN);

    /** The row's {@link Column#FEATURE}. */
    public static FeatureValue read(Records row) {
        if (row.isBlank(Column.FEATURE)) {
            return BLANK;
        }
        String text = row.text(Column.FEATURE);
        return new FeatureValue(text, Numbers.isNumber(text) ? Predictor.number(row) : Double.NaN);
    }

    /** Of a text whose number, if it is one, has a decimal point. */
    public static FeatureValue of(String text) {
        return new FeatureValue(text, text.matches("-?\\d{1,15}(\\.\\d+)?") ? Double.parseDouble(text) : Double.NaN);
    }

    public boolean isBlank() {
        return text.isEmpty();
    }

    public boolean isNumber() {
        return !Double.isNaN(number);
    }

    /** The cells of one row after another; none if the table has no such column. Those that are alike are one object. */
    public static final class Reader {
        private final Map<FeatureValue, FeatureValue> seen = new HashMap<>();
        private final List<FeatureValue> cells = new ArrayList<>();

        public void read(Records row) {
            if (row.has(Column.FEATURE)) {
                cells.add(seen.computeIfAbsent(FeatureValue.read(row), cell -> cell));
            }
        }

        public List<FeatureValue> cells() {
            return cells;
        }
    }
}
