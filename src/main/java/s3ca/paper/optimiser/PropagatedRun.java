package s3ca.paper.optimiser;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Score;
import s3ca.paper.exchange.Exchange;
import s3ca.paper.exchange.RankedTrades;
import s3ca.paper.exchange.TradeRanker;
import s3ca.search.PreviousPlan;

/**
 * The method on the gradient of belief propagation: Frank-Wolfe steps, rounding and exchanges.
 *
 * @param schedules one for each search; with none, a single search only exchanges
 * @param previous a plan to stay near
 */
record PropagatedRun(
        Goal goal,
        Deployment start,
        List<FrankWolfe.Schedule> schedules,
        Exchange.Breadth breadth,

        PreviousPlan.@Nullable Local previous,
        double secondsLeft)
        implements PropagatedModel.Work<PropagatedRun.Finding> {
    private static final double SHARE_OF_STEPS = 0.7;

    /**
     * What a run found.
     *
     * @param believed its score by belief propagation
     * @param price what money earned at the margin
     */
    record Finding(Exchange.Position position, Score believed, double price, BitSet contenders)
            implements Serializable {}

    int searches() {
        return Math.max(1, schedules.size());
    }

    @Override
    public Finding run(PropagatedModel model, int number, DoubleConsumer done) {
        long began = System.nanoTime();
        BooleanSupplier outOfTime = () -> (System.nanoTime() - began) / 1e9 >= secondsLeft;

        Deployment rounded = start;
        double price = Double.POSITIVE_INFINITY;
        BitSet contenders = new BitSet();
        if (!schedules.isEmpty()) {
            FrankWolfe steps = new FrankWolfe(model.gradient(), goal, start, Double.NaN);
            rounded = steps.run(schedules.get(number), along -> {
                done.accept(SHARE_OF_STEPS * along);
                return !outOfTime.getAsBoolean();
            });
            price = steps.price();
            contenders = steps.contenders();
        }
        TradeRanker ranker = new TradeRanker(model.gradient(), goal, model.limit(previous));
        Deployment best = new Exchange(goal, model).improve(rounded, ranker, breadth, outOfTime);
        Score believed = model.score(best);
        return new Finding(
                new Exchange.Position(best, goal.billing().isRandom() ? ranker.apply(best) : RankedTrades.EMPTY),
                believed,
                price,
                contenders);
    }
}
