package s3ca.experiment;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Forecast;
import s3ca.model.Score;
import s3ca.model.wording.Labels;
import s3ca.options.PlannerKind;
import s3ca.run.load.InputFacts;
import s3ca.run.load.PlanSettings;
import s3ca.run.result.RunResult;

/**
 * What one algorithm did in one cell.
 *
 * @param measured without the figures that do not exist, such as the rate of spending nothing
 * @param error null unless the run failed
 */
record ResultRow(
        Cell cell,
        PlannerKind algorithm,
        boolean syntheticGraph,
        Map<ResultColumn, Double> measured,
        @Nullable String error) {
    static final String OK = "ok";

    static ResultRow of(Cell cell, PlannerKind algorithm, RunResult result) {
        Forecast forecast = result.summary().forecast();
        InputFacts input = result.details().input();
        Map<ResultColumn, Double> measured = new EnumMap<>(ResultColumn.class);
        measured.put(ResultColumn.USERS, (double) input.totals().users());
        measured.put(ResultColumn.EDGES, (double) input.graph().edges());
        measured.put(ResultColumn.RATE, forecast.rate());
        measured.put(ResultColumn.RATE_STDERR, forecast.rateError());
        measured.put(ResultColumn.BENEFIT, forecast.benefit());
        measured.put(ResultColumn.BENEFIT_STDERR, forecast.benefitError());
        measured.put(ResultColumn.TOTAL_COST, forecast.totalCost());
        measured.put(ResultColumn.SEED_COST, forecast.seedCost());
        measured.put(ResultColumn.COUPON_COST, forecast.couponCost());
        measured.put(ResultColumn.SEED_TO_COUPON_RATIO, forecast.seedCost() / forecast.couponCost());
        measured.put(ResultColumn.SEEDS, (double) result.summary().size().seeds());
        measured.put(ResultColumn.COUPONS, (double) result.summary().size().coupons());
        measured.put(ResultColumn.MEAN_FARTHEST_HOP, forecast.meanFarthestHop());
        measured.put(ResultColumn.EXPLORED_RATIO, result.details().exploredRatio());
        // The paper's 1 - e^(-1 / (b0 c0)), which is 0 where some benefit or cost is.
        double spread = input.totals().benefitSpread() * input.totals().costSpread();
        measured.put(ResultColumn.PAPER_GUARANTEE, Double.isFinite(spread) ? -Math.expm1(-1 / spread) : 0);
        measured.put(ResultColumn.SECONDS, result.details().timings().search().seconds());
        measured.values().removeIf(value -> !Double.isFinite(value));
        return new ResultRow(cell, algorithm, input.graph().isSynthetic(), measured, null);
    }

    static ResultRow failed(Cell cell, PlannerKind algorithm, String error) {
        return new ResultRow(cell, algorithm, false, Map.of(), error);
    }

    boolean succeeded() {
        return error == null;
    }

    /** Adds the share of the objective that exact search reached in the same cell. A plain rate could exceed it by spending less. */
    ResultRow beside(@Nullable ResultRow optimum) {
        double share = optimum == null || !optimum.succeeded() || !succeeded()
                ? Double.NaN
                : objective() / optimum.objective();
        if (!Double.isFinite(share)) {
            return this;
        }
        Map<ResultColumn, Double> more = new EnumMap<>(measured);
        more.put(ResultColumn.SHARE_OF_OPTIMUM, share);
        return new ResultRow(cell, algorithm, syntheticGraph, more, error);
    }

    private double objective() {
        return new PlanSettings(cell.settings(algorithm))
                .goal()
                .value(new Score(number(ResultColumn.BENEFIT), number(ResultColumn.TOTAL_COST)));
    }

    /** NaN if the row has none in this column. */
    double number(ResultColumn column) {
        return value(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** As the column's type has it. */
    @Nullable
    Object value(ResultColumn column) {
        return switch (column) {
            case GRAPH -> cell.graph();
            case BUDGET -> cell.budget();
            case LAMBDA -> cell.pricing().lambda();
            case KAPPA -> cell.pricing().kappa();
            case PROGRAMME -> cell.pricing().programme();
            case GROSS_MARGIN -> cell.pricing().grossMargin();
            case COST_MODEL -> Labels.of(cell.costModel());
            case REPETITION -> (long) cell.repetition();
            case OPTIONS ->
                cell.options().entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
            case ALGORITHM -> Labels.of(algorithm);
            case STATUS -> succeeded() ? OK : "failed";
            case SYNTHETIC_GRAPH -> succeeded() ? syntheticGraph : null;
            case ERROR -> error;
            default -> {
                Double value = measured.get(column);
                yield value != null && column.type().equals(DataTypes.LongType) ? (Object) value.longValue() : value;
            }
        };
    }
}
