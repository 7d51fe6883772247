package s3ca.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Score;
import s3ca.simulation.Commitment;
import s3ca.simulation.ReservedCosts;
import s3ca.simulation.Worlds;
import s3ca.simulation.cascade.Cascade;
import s3ca.simulation.scoring.Engine;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/**
 * What a deployment brings if all chances are lower or higher than was assumed.
 *
 * @param points at a quarter, a half, once and twice the chances
 * @param breakEven the factor at which benefit and cost are equal: the nearest below 1 for a deployment that pays, and the nearest above
 *     for one that does not. It is 0 if the deployment pays at all lower factors, and infinite if it pays at none up to {@link #HIGHEST}.
 */
public record Sensitivity(List<Sensitivity.Point> points, double breakEven) {
    public static final double HIGHEST = 4;
    private static final int MOST_WORLDS = 8192;
    /** The users that may be activated for each point, over all its worlds. */
    private static final double ACTIVATIONS = 2e6;

    /** The score with every chance multiplied by a factor. */
    public record Point(double factor, Score score) implements Serializable {
        boolean pays() {
            return score.net(1) >= 0;
        }
    }

    static Sensitivity of(Evaluator evaluator, Deployment deployment, Forecast forecast, Worlds reporting) {
        Worlds worlds = new Worlds(reporting.key(), MOST_WORLDS);
        Function<double[], List<Point>> at = factors -> points(evaluator, deployment, forecast, worlds, factors);
        Point assumed = new Point(1, forecast.score());
        List<Point> found = at.apply(new double[] {2, 0.5, 0.25, 0});
        List<Point> away = new ArrayList<>(List.of(assumed));
        away.addAll(assumed.pays() ? found.subList(1, found.size()) : found.subList(0, 1));
        if (away.stream().noneMatch(Point::pays)) {
            away.addAll(at.apply(new double[] {HIGHEST}));
        }
        return new Sensitivity(List.of(found.get(2), found.get(1), assumed, found.get(0)), breakEven(away, at));
    }

    /** Takes points that lead away from the assumed chances, and looks closer between the first two that disagree. */
    private static double breakEven(List<Point> away, Function<double[], List<Point>> at) {
        int turn = firstTurn(away);
        if (turn < 0) {
            return away.get(0).pays() ? 0 : Double.POSITIVE_INFINITY;
        }
        double from = away.get(turn - 1).factor;
        double step = (away.get(turn).factor - from) / 4;
        List<Point> closer = new ArrayList<>(away.subList(turn - 1, turn + 1));
        closer.addAll(1, at.apply(new double[] {from + step, from + 2 * step, from + 3 * step}));
        Point near = closer.get(firstTurn(closer) - 1);
        return near.factor
                + step
                        * near.score.net(1)
                        / (near.score.net(1)
                                - closer.get(firstTurn(closer)).score.net(1));
    }

    private static int firstTurn(List<Point> points) {
        return IntStream.range(0, points.size())
                .filter(at -> points.get(at).pays() != points.get(0).pays())
                .findFirst()
                .orElse(-1);
    }

    private static List<Point> points(
            Evaluator evaluator, Deployment deployment, Forecast forecast, Worlds worlds, double[] factors) {
        CouponBilling billing = forecast.goal().billing();
        double seedCost = forecast.commitment().seeds();
        Engine engine = evaluator.engine();
        return evaluator.graph().run(factors.length, (replica, share) -> {
            double factor = factors[share];

            Cascade.Mean mean = engine.scaled(replica.graph(), factor)
                    .mean(deployment, worlds, ACTIVATIONS, Precision.ROUGH.error());
            double reserved = billing.reserves() && factor > 0
                    ? new ReservedCosts(replica.graph()).scaled(deployment, factor)
                    : 0;
            return new Point(factor, new Commitment(seedCost, reserved).score(billing, mean.outcome()));
        });
    }
}
