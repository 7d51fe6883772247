package s3ca.experiment;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.types.DataType;
import s3ca.model.wording.Labels;

/** The columns of an experiment's table, in their order. Their names are released. */
@SuppressWarnings("ImmutableEnumChecker") // Spark's types do not change.
enum ResultColumn {
    GRAPH(StringType),
    BUDGET(DoubleType),
    LAMBDA(DoubleType),
    KAPPA(DoubleType),
    PROGRAMME(StringType),
    GROSS_MARGIN(DoubleType),
    COST_MODEL(StringType),
    REPETITION(LongType),
    OPTIONS(StringType),
    ALGORITHM(StringType),
    STATUS(StringType),
    SYNTHETIC_GRAPH(BooleanType),
    USERS(LongType),
    EDGES(LongType),
    RATE(DoubleType),
    RATE_STDERR(DoubleType),
    BENEFIT(DoubleType),
    BENEFIT_STDERR(DoubleType),
    TOTAL_COST(DoubleType),
    SEED_COST(DoubleType),
    COUPON_COST(DoubleType),
    SEED_TO_COUPON_RATIO(DoubleType),
    SEEDS(LongType),
    COUPONS(LongType),
    MEAN_FARTHEST_HOP(DoubleType),
    EXPLORED_RATIO(DoubleType),
    SHARE_OF_OPTIMUM(DoubleType),
    PAPER_GUARANTEE(DoubleType),
    SECONDS(DoubleType),
    ERROR(StringType);

    private final DataType type;

    ResultColumn(DataType type) {
        this.type = type;
    }

    /** The column of numbers that has this name. */
    static Optional<ResultColumn> numeric(String name) {
        return Arrays.stream(values())
                .filter(column -> column.isNumeric() && column.header().equals(name))
                .findAny();
    }

    String header() {
        return Labels.key(this);
    }

    /** As on an axis. */
    String label() {
        return header().replace('_', ' ');
    }

    DataType type() {
        return type;
    }

    boolean isNumeric() {
        return type.equals(DoubleType) || type.equals(LongType);
    }

    /** The column that holds this one's standard error. */
    Optional<ResultColumn> standardError() {
        return Optional.ofNullable(
                Map.of(RATE, RATE_STDERR, BENEFIT, BENEFIT_STDERR).get(this));
    }
}
