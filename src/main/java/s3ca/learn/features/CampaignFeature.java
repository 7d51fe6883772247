package s3ca.learn.features;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;

/**
 * A column of the log or the invitations, such as the reward, which multiplies the hazard of each referral that was offered under it. The
 * log of that factor is 0 at the usual value. For a number it runs straight between a few knots, as the second doubling of a reward seldom
 * does what the first did.
 *
 * @param knots rising; empty for categories
 * @param usual the median of a number; NaN for categories
 * @param categories the commonest first, which is the usual one; empty for a number
 */
public record CampaignFeature(String column, double[] knots, double usual, List<String> categories)
        implements Serializable {
    private static final int MOST_KNOTS = 5;

    /** A number is rounded to so many steps between two knots, which keeps the different offers few. */
    private static final double STEPS = 16;

    /** Nothing if the column has one value only. The name is that of the table and the column, for messages. */
    public static Optional<CampaignFeature> of(
            String column, List<FeatureValue> cells, String name, Consumer<String> notices) {
        List<FeatureValue> filled =
                cells.stream().filter(cell -> !cell.isBlank()).toList();
        Optional<FeatureValue> text =
                filled.stream().filter(cell -> !cell.isNumber()).findFirst();
        BadInputException.require(!filled.isEmpty(), name + " is blank in every row");
        if (text.isPresent()) {
            if (filled.stream().anyMatch(FeatureValue::isNumber)) {
                notices.accept(name + " holds numbers, but is read as categories, since "
                        + Labels.quoted(text.get().text()) + " is none; leave a missing value blank");
            }
            Map<String, Long> counts = filled.stream()
                    .collect(Collectors.groupingBy(FeatureValue::text, TreeMap::new, Collectors.counting()));
            return Optional.of(new CampaignFeature(
                            column,
                            new double[0],
                            Double.NaN,
                            ColumnProfile.categories(counts, name, text.get().text())))
                    .filter(feature -> feature.predictors() > 0);
        }
        double[] sorted =
                filled.stream().mapToDouble(FeatureValue::number).sorted().toArray();
        double[] distinct = IntStream.range(0, sorted.length)
                .filter(at -> at == 0 || sorted[at] > sorted[at - 1])
                .mapToDouble(at -> sorted[at])
                .toArray();
        double[] knots = distinct.length <= MOST_KNOTS
                ? distinct
                : IntStream.range(0, MOST_KNOTS)
                        .mapToDouble(knot -> sorted[(int) ((sorted.length - 1L) * knot / (MOST_KNOTS - 1))])
                        .distinct()
                        .toArray();
        return Optional.of(new CampaignFeature(column, knots, sorted[sorted.length / 2], List.of()))
                .filter(feature -> feature.predictors() > 0);
    }

    public boolean isNumber() {
        return categories.isEmpty();
    }

    /** How many weights it has. */
    public int predictors() {
        return (isNumber() ? knots.length : categories.size()) - 1;
    }

    /** The values at which its effect was fitted. */
    public List<FeatureValue> levels() {
        return isNumber()
                ? Arrays.stream(knots)
                        .mapToObj(knot -> new FeatureValue(Labels.plain(knot), knot))
                        .toList()
                : categories.stream()
                        .map(category -> new FeatureValue(category, Double.NaN))
                        .toList();
    }

    public String usualText() {
        return isNumber() ? Labels.plain(usual) : categories.get(0);
    }

    /** Whether history says what this value does. */
    public boolean covers(FeatureValue cell) {
        return isNumber()
                ? cell.number() >= knots[0] && cell.number() <= knots[knots.length - 1]
                : categories.contains(cell.text());
    }

    /** The value of each predictor for a row of the history. */
    public double[] values(FeatureValue cell) {
        return Arrays.stream(values(cell, false))
                .map(value -> Math.rint(STEPS * value) / STEPS)
                .toArray();
    }

    /** The value of each predictor. Beyond the knots the effect stays as it is at the nearest, unless its line is to go on. */
    public double[] values(FeatureValue cell, boolean lineGoesOn) {
        return IntStream.range(0, predictors())
                .mapToDouble(predictor -> cell.isBlank()
                        ? 0
                        : isNumber()
                                ? along(predictor, cell.number(), lineGoesOn) - along(predictor, usual, false)
                                : categories.get(predictor + 1).equals(cell.text()) ? 1 : 0)
                .toArray();
    }

    /** How far a number is from one knot to the next. */
    private double along(int knot, double number, boolean lineGoesOn) {
        double share = (number - knots[knot]) / (knots[knot + 1] - knots[knot]);
        boolean isBeyond = share < 0 ? knot == 0 : knot == predictors() - 1;
        return lineGoesOn && isBeyond ? share : Math.max(0, Math.min(1, share));
    }
}
