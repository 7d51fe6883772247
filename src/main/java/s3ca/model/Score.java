package s3ca.model;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A benefit and the cost that buys it: of a deployment, or of a change to one. */
public record Score(double benefit, double cost) implements Serializable {
    public static final Score ZERO = new Score(0, 0);

    /** Benefit per cost, for ranking only: infinite for something free. */
    public double rate() {
        if (cost == 0) {
            return benefit == 0 ? 0 : Math.copySign(Double.POSITIVE_INFINITY, benefit);
        }
        return benefit / cost;
    }

    /** The position of the score with the highest value; the first among equals. */
    public static int highest(List<Score> scores, ToDoubleFunction<Score> value) {
        return IntStream.range(0, scores.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> value.applyAsDouble(scores.get(i))))
                .orElseThrow();
    }

    public double net(double price) {
        return benefit - price * cost;
    }

    public Score plus(Score other) {
        return new Score(benefit + other.benefit, cost + other.cost);
    }

    public Score times(double factor) {
        return new Score(factor * benefit, factor * cost);
    }

    public Score minus(Score other) {
        return new Score(benefit - other.benefit, cost - other.cost);
    }
}
