package s3ca.learn.features;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.stat.descriptive.AggregateSummaryStatistics;
import org.apache.commons.math3.stat.descriptive.StatisticalSummary;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import s3ca.input.Column;
import s3ca.input.Numbers;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/** What one of the user's columns holds, from which its predictors follow: a number, the log of a skewed one, or categories. */
final class ColumnProfile implements Serializable {
    private static final int MOST_VALUES = 1000;
    private static final int MOST_CATEGORIES = 12;

    private final SummaryStatistics numbers = new SummaryStatistics();
    private final SummaryStatistics logs = new SummaryStatistics();
    private final Map<String, Long> values = new HashMap<>();
    private long texts;
    private String firstText = "";

    static List<Predictor> predictors(Table table, String column, List<Predictor.Side> sides) {
        List<ColumnProfile> parts = table.scan(ColumnProfile::read).collect(part -> part);
        String name = table.facts().name() + ": " + Options.FEATURE + " " + Labels.quoted(column);
        Map<String, Long> counts = new TreeMap<>();
        parts.forEach(part -> part.values.forEach((value, count) -> counts.merge(value, count, Long::sum)));
        BadInputException.require(!counts.isEmpty(), name + " is blank in every row");
        if (counts.size() == 1) {
            return List.of();
        }
        Optional<String> text = parts.stream()
                .filter(part -> part.texts > 0)
                .map(part -> part.firstText)
                .findFirst();
        if (text.isEmpty()) {
            StatisticalSummary plain = summary(parts, part -> part.numbers);
            boolean skewed = plain.getMin() >= 0 && plain.getStandardDeviation() > plain.getMean() && counts.size() > 2;
            StatisticalSummary used = skewed ? summary(parts, part -> part.logs) : plain;
            // Rounded, as the last digits of a sum depend on how the table was split.
            double scale = new BigDecimal(used.getStandardDeviation())
                    .round(new MathContext(2))
                    .doubleValue();
            double centre = Math.rint(10 * used.getMean() / scale) * scale / 10;
            return scale == 0
                    ? List.of()
                    : sides.stream()
                            .map(side -> new Predictor(
                                    side,
                                    skewed ? Predictor.Kind.LOG_NUMBER : Predictor.Kind.NUMBER,
                                    column,
                                    "",
                                    centre,
                                    scale))
                            .toList();
        }
        return categories(counts, name, text.get()).stream()
                .skip(1)
                .flatMap(level ->
                        sides.stream().map(side -> new Predictor(side, Predictor.Kind.CATEGORY, column, level, 0, 1)))
                .toList();
    }

    /** Those that are told apart, the commonest first. It takes one value that is no number, for its message. */
    static List<String> categories(Map<String, Long> counts, String name, String text) {
        BadInputException.require(
                counts.size() <= MOST_VALUES,
                name + " has too many different values for categories, and " + Labels.quoted(text)
                        + " is not a number");
        return counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MOST_CATEGORIES + 1L)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static StatisticalSummary summary(
            List<ColumnProfile> parts, Function<ColumnProfile, SummaryStatistics> of) {
        return AggregateSummaryStatistics.aggregate(
                parts.stream().map(of).filter(part -> part.getN() > 0).toList());
    }

    private static ColumnProfile read(Records rows) {
        ColumnProfile profile = new ColumnProfile();
        do {
            if (!rows.isBlank(Column.FEATURE)) {
                profile.add(rows);
            }
        } while (rows.next());
        return profile;
    }

    private void add(Records row) {
        String text = row.text(Column.FEATURE);
        if (values.size() <= MOST_VALUES) {
            values.merge(text, 1L, Long::sum);
        }
        if (texts == 0 && Numbers.isNumber(text)) {
            double value = Predictor.number(row);
            numbers.addValue(value);
            logs.addValue(Math.log1p(Math.max(0, value)));
        } else if (texts++ == 0) {
            firstText = text;
        }
    }
}
