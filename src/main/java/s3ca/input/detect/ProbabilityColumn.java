package s3ca.input.detect;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.Numbers;
import s3ca.input.ReadOptions;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/** Decides whether an edge table has probabilities. Ratings, counts and timestamps are never taken for them unasked. */
public final class ProbabilityColumn {
    private ProbabilityColumn() {}

    /**
     * The position of a column that is not named as the probability, if there is one to use.
     *
     * @param width how many of the columns are the file's own
     * @param sample the first values at a position
     */
    static int choose(
            String name,
            Binding binding,
            int width,
            IntFunction<List<String>> sample,
            ReadOptions options,
            Consumer<String> notices) {
        List<String> headers = binding.headers().subList(0, width);
        boolean asked = Boolean.TRUE.equals(options.probabilityColumn());
        boolean unnamed = headers.stream().allMatch(String::isEmpty);
        // Empty fields at the end of a header are no columns.
        int[] others = binding.unused()
                .filter(position -> position < width
                        && (unnamed
                                || !String.join("", headers.subList(position, width))
                                        .isEmpty()))
                .toArray();
        int candidate = Arrays.stream(others)
                .filter(position -> unnamed
                        || Column.plain(headers.get(position)).equals("weight")
                        || (asked && others.length == 1))
                .findFirst()
                .orElse(Binding.ABSENT);
        if (candidate == Binding.ABSENT) {
            BadInputException.require(
                    !asked,
                    name + ": missing column 'probability'; name it with " + Options.COLUMN.to("probability=NAME"));
            if (others.length > 0 && options.probabilityColumn() == null) {
                notices.accept(name + ": no probability column among " + Labels.quoted(String.join(", ", headers), 200)
                        + "; name one with " + Options.COLUMN.to("probability=NAME"));
            }
            return Binding.ABSENT;
        }
        if (asked) {
            return candidate;
        }
        String column = name + ": " + (unnamed ? "" : "column ") + binding.label(candidate);
        List<String> values = sample.apply(candidate);
        String foes = column + " has negative values, which may mark foes or ties that ended";
        boolean signed = values.stream().anyMatch(value -> value.startsWith("-") && Numbers.isNumber(value));
        if (options.probabilityColumn() != null) {
            if (signed) {
                notices.accept(foes + "; every row counts as a tie");
            }
            return Binding.ABSENT;
        }
        BadInputException.require(
                !signed, foes + "; leave those rows out, and then set " + Options.PROBABILITY.to("weighted-cascade"));
        if (values.isEmpty()) {
            notices.accept(column + " holds no numbers, so it gives no chances");
            return Binding.ABSENT;
        }
        // Gephi gives a weight of 1 to every tie that has none.
        if (binding.has(Column.DIRECTION) && values.stream().allMatch(value -> value.matches("1([.,]0*)?"))) {
            notices.accept(column + " is 1 in the first rows, so it gives no chances");
            return Binding.ABSENT;
        }
        BadInputException.require(
                lookLikeChances(values),
                column + " may hold ratings, counts or timestamps rather than probabilities; if "
                        + binding.label(binding.position(Column.SRC)) + " refers "
                        + binding.label(binding.position(Column.DST)) + ", set "
                        + Options.PROBABILITY.to("weighted-cascade") + " to ignore it, or "
                        + Options.PROBABILITY.to("column") + " to use it");
        notices.accept(column + " is taken as the probability; set " + Options.PROBABILITY.to("weighted-cascade")
                + " if it is not");
        return candidate;
    }

    public static boolean lookLikeChances(List<String> values) {
        try {
            double[] numbers = values.stream()
                    .mapToDouble(value -> Numbers.parse(value, Numbers.UNSURE, true, true))
                    .toArray();
            return Arrays.stream(numbers).allMatch(value -> value >= 0 && value <= 1)
                    && Arrays.stream(numbers).anyMatch(value -> value > 0 && value < 1);
        } catch (NumberFormatException e) {
            return false;
        }
    }
}
