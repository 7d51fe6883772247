package s3ca.learn.features;

import java.io.Serializable;
import java.util.List;
import s3ca.input.Column;
import s3ca.input.Records;
import s3ca.model.wording.Labels;

/**
 * One feature, whose weight adds to the log of an edge's hazard.
 *
 * @param column the user's own column, or empty
 * @param level the value of it that a category stands for
 * @param centre what a number is measured from, in steps of {@code scale}
 */
public record Predictor(Side side, Kind kind, String column, String level, double centre, double scale)
        implements Serializable {
    /** So that one wild value cannot make a chance of 0 or 1. */
    private static final double MOST_STEPS = 4;

    /** Whose feature it is. */
    public enum Side {
        SENDER,
        RECEIVER,
        TIE
    }

    /** How its value comes about. Counts are taken as logs, after adding 1 to those that can be 0. */
    public enum Kind {
        OUT_DEGREE,
        IN_DEGREE,
        UNPROMPTED_JOINS,
        MUTUAL,
        SHARED_FRIENDS,
        NUMBER,
        LOG_NUMBER,
        CATEGORY
    }

    /** The predictors that every model has. */
    public static final List<Predictor> BASIC =
            List.of(of(Side.SENDER, Kind.OUT_DEGREE), of(Side.RECEIVER, Kind.IN_DEGREE));

    public static Predictor of(Side side, Kind kind) {
        return new Predictor(side, kind, "", "", 0, 1);
    }

    /** The predictors of the graph itself that a model may have besides. */
    public static List<Predictor> structural(boolean allBothWays) {
        Predictor shared = of(Side.TIE, Kind.SHARED_FRIENDS);
        return allBothWays
                ? List.of(shared)
                : List.of(
                        of(Side.SENDER, Kind.IN_DEGREE),
                        of(Side.RECEIVER, Kind.OUT_DEGREE),
                        of(Side.TIE, Kind.MUTUAL),
                        shared);
    }

    public static List<Predictor> on(Side side, List<Predictor> predictors) {
        return predictors.stream().filter(predictor -> predictor.side == side).toList();
    }

    /** The user's column, with the value if it is a category; or the name of a feature of the graph. */
    public String name() {
        return !isColumn() ? Labels.key(kind) : kind == Kind.CATEGORY ? column + "=" + level : column;
    }

    public boolean isColumn() {
        return !column.isEmpty();
    }

    /** A blank is the usual value: the mean, or the commonest category. */
    double valueIn(Records row) {
        if (row.isBlank(Column.FEATURE)) {
            return 0;
        }
        if (kind == Kind.CATEGORY) {
            return row.text(Column.FEATURE).equals(level) ? 1 : 0;
        }
        double value = number(row);
        double steps = ((kind == Kind.LOG_NUMBER ? Math.log1p(Math.max(0, value)) : value) - centre) / scale;
        return Math.max(-MOST_STEPS, Math.min(MOST_STEPS, steps));
    }

    static double number(Records row) {
        double value = row.number(Column.FEATURE);
        if (!(Math.abs(value) <= 1e100)) {
            throw row.badValue(Column.FEATURE, "is not a finite number");
        }
        return value;
    }
}
