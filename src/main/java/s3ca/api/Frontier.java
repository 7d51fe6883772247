package s3ca.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import s3ca.model.Deployment;
import s3ca.model.Score;
import s3ca.planner.Plan;
import s3ca.planner.Search;
import s3ca.planner.flow.Peeling;
import s3ca.sampling.Series;
import s3ca.sampling.Simulator;

/** Benefit against spend: the plan for the whole budget, peeled down to nothing, with the chosen plan among the points. */
final class Frontier {
    private static final int LAYERS = 20;
    private static final StructType SCHEMA = new StructType()
            .add("spend", DataTypes.DoubleType, false)
            .add("benefit", DataTypes.DoubleType, false)
            .add("benefit_stderr", DataTypes.DoubleType, true)
            .add("rate", DataTypes.DoubleType, true)
            .add("marginal_redemption", DataTypes.DoubleType, true)
            .add("seeds", DataTypes.IntegerType, false)
            .add("coupons", DataTypes.LongType, false)
            .add("is_plan", DataTypes.BooleanType, false);

    private record Point(Deployment deployment, Score score, double error) {}

    private final List<Point> points = new ArrayList<>();
    private final Deployment chosen;

    Frontier(Search search, Simulator worlds, Plan plan, Series.Point measured) {
        chosen = plan.chosen();
        double spend = search.costs().score(chosen, measured.outcome()).cost();
        Deployment full = spend >= (1 - 1.0 / LAYERS) * search.goal().budget() ? chosen : plan.fullest();
        List<Deployment> layers = Stream.concat(
                        Stream.of(Deployment.EMPTY), new Peeling(search).layers(full, LAYERS).stream())
                .distinct()
                .filter(layer -> !layer.equals(chosen))
                .toList();
        List<Series.Point> values = layers.isEmpty() ? List.of() : worlds.compare(layers);
        for (int i = 0; i < layers.size(); i++) {
            points.add(new Point(
                    layers.get(i),
                    search.costs().score(layers.get(i), values.get(i).outcome()),
                    values.get(i).benefitError()));
        }
        points.add(new Point(chosen, search.costs().score(chosen, measured.outcome()), measured.benefitError()));
        points.removeIf(point -> !point.deployment().equals(chosen)
                && !search.goal().affords(point.score().cost()));
        points.sort(Comparator.comparingDouble(point -> point.score().cost()));
    }

    List<Map<String, Object>> points() {
        return IntStream.range(0, points.size())
                .mapToObj(i -> {
                    Point point = points.get(i);
                    Score step = i == 0
                            ? Score.ZERO
                            : point.score().minus(points.get(i - 1).score());
                    return Summary.of(
                            "spend",
                            point.score().cost(),
                            "benefit",
                            point.score().benefit(),
                            "benefit_stderr",
                            point.error(),
                            "rate",
                            point.score().benefit() / point.score().cost(),
                            "marginal_redemption",
                            step.benefit() / step.cost(),
                            "seeds",
                            point.deployment().seeds().length,
                            "coupons",
                            point.deployment().couponCount(),
                            "is_plan",
                            point.deployment().equals(chosen));
                })
                .toList();
    }

    Result.Rows rows() {
        return new Result.Rows(
                SCHEMA,
                points().stream()
                        .map(point -> RowFactory.create(point.values().toArray()))
                        .toList());
    }

    /** The point with the most benefit less cost. Beyond it, on the whole, a unit of money brings back less than one. */
    Map<String, Object> mostProfitable() {
        Point best = points.stream()
                .max(Comparator.comparingDouble(point -> point.score().net(1)))
                .orElseThrow();
        Map<String, Object> figures = Summary.of(best.score());
        figures.putAll(Summary.of(
                "profit",
                best.score().net(1),
                "seeds",
                best.deployment().seeds().length,
                "coupons",
                best.deployment().couponCount()));
        return figures;
    }
}
