package s3ca.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import s3ca.input.Column;
import s3ca.input.Records;
import s3ca.model.BadInputException;

/**
 * The users' acceptance and organic chances as their table has them: NaN where a cell is blank, and empty where a column is missing.
 *
 * @param namesCustomers whether any row says if its user is a customer
 * @param fault what is wrong with the first bad cell. Only a programme is refused for it, since nothing else uses these columns.
 */
record ProgrammeColumns(
        double[] acceptance,
        double[] organic,
        boolean namesCustomers,
        @Nullable String fault) implements Serializable {
    static final ProgrammeColumns NONE = new ProgrammeColumns(new double[0], new double[0], false, null);

    boolean hasAny() {
        return acceptance.length > 0 || organic.length > 0 || fault != null;
    }

    double acceptance(int user) {
        return acceptance.length == 0 ? Double.NaN : acceptance[user];
    }

    double organic(int user) {
        return organic.length == 0 ? Double.NaN : organic[user];
    }

    /** Blank columns for so many users, of those that any of the parts has. */
    static ProgrammeColumns blankFor(int users, List<ProgrammeColumns> parts) {
        Function<Function<ProgrammeColumns, double[]>, double[]> blank = column -> {
            double[] values = new double[parts.stream().anyMatch(part -> column.apply(part).length > 0) ? users : 0];
            Arrays.fill(values, Double.NaN);
            return values;
        };
        return new ProgrammeColumns(
                blank.apply(ProgrammeColumns::acceptance),
                blank.apply(ProgrammeColumns::organic),
                parts.stream().anyMatch(ProgrammeColumns::namesCustomers),
                parts.stream()
                        .map(ProgrammeColumns::fault)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null));
    }

    /** Fills one row from a part, while this is being built. */
    void set(int user, ProgrammeColumns part, int row) {
        if (acceptance.length > 0) {
            acceptance[user] = part.acceptance(row);
        }
        if (organic.length > 0) {
            organic[user] = part.organic(row);
        }
    }

    /** Takes the cells of one row after another. */
    static final class Reader {
        private final DoubleArrayList acceptance = new DoubleArrayList();
        private final DoubleArrayList organic = new DoubleArrayList();
        private boolean namesCustomers;
        private @Nullable String fault;

        void read(Records row) {
            acceptance.add(chance(row, Column.ACCEPTANCE));
            organic.add(chance(row, Column.ORGANIC));
            namesCustomers = namesCustomers || !row.isBlank(Column.CUSTOMER);
        }

        private double chance(Records row, Column column) {
            try {
                return fault != null || row.isBlank(column) ? Double.NaN : row.chance(column);
            } catch (BadInputException e) {
                fault = e.getMessage();
                return Double.NaN;
            }
        }

        ProgrammeColumns build() {
            return new ProgrammeColumns(
                    unlessBlank(acceptance.toDoubleArray()),
                    unlessBlank(organic.toDoubleArray()),
                    namesCustomers,
                    fault);
        }
    }

    static double[] unlessBlank(double[] column) {
        return Arrays.stream(column).allMatch(Double::isNaN) ? new double[0] : column;
    }
}
