package s3ca.run.result;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import s3ca.analysis.Frontier;
import s3ca.model.Score;
import s3ca.store.JsonObject;
import s3ca.store.RowSource;

/** The frontier as a table. */
final class FrontierRows {
    static final StructType SCHEMA = new StructType()
            .add("spend", DataTypes.DoubleType, false)
            .add("benefit", DataTypes.DoubleType, false)
            .add("benefit_stderr", DataTypes.DoubleType, true)
            .add("rate", DataTypes.DoubleType, true)
            .add("marginal_redemption", DataTypes.DoubleType, true)
            .add("seeds", DataTypes.IntegerType, false)
            .add("coupons", DataTypes.LongType, false)
            .add("is_plan", DataTypes.BooleanType, false);

    private FrontierRows() {}

    static RowSource of(Frontier frontier) {
        return new RowSource.Listed(SCHEMA, rows(frontier));
    }

    static List<Row> rows(Frontier frontier) {
        return IntStream.range(0, frontier.points().size())
                .mapToObj(i -> {
                    Frontier.Point point = frontier.points().get(i);
                    Score score = point.score();
                    return RowFactory.create(
                            score.cost(),
                            score.benefit(),
                            JsonObject.finite(point.estimate().benefitError()),
                            JsonObject.finite(score.benefit() / score.cost()),
                            JsonObject.finite(frontier.marginalRedemption(i)),
                            point.seeds(),
                            point.coupons(),
                            point.isPlan());
                })
                .toList();
    }
}
