package s3ca.planner.plus;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Score;
import s3ca.planner.exchange.Exchange;
import s3ca.planner.exchange.PreviousPlan;
import s3ca.planner.exchange.PropagatedModel;
import s3ca.planner.exchange.RankedTrades;
import s3ca.planner.exchange.TradeRanker;
import s3ca.simulation.Replica;
import s3ca.simulation.ReplicatedGraph;

/**
 * The method on the gradient of belief propagation: Frank-Wolfe steps, rounding and exchanges. Its hundreds of sweeps are
 * each shorter than a Spark job's overhead on all but the largest graphs, so a run stays inside one task, which on
 * those uses all cores of its executor. Runs with different schedules go side by side.
 *
 * @param schedules one for each task; with none, a single task only exchanges
 * @param discount from calibration, or empty
 * @param previous a plan to stay near
 */
record PropagatedRun(
        Goal goal,
        Deployment start,
        List<FrankWolfe.Schedule> schedules,
        Exchange.Breadth breadth,
        float[] discount,
        PreviousPlan.@Nullable Local previous,
        double secondsLeft)
        implements ReplicatedGraph.LongTask<PropagatedRun.Result> {
    private static final double SHARE_OF_STEPS = 0.7;

    /**
     * What a run found.
     *
     * @param believed its score by belief propagation
     * @param price what money earned at the margin
     */
    record Result(Exchange.Position position, Score believed, double price, BitSet contenders)
            implements Serializable {}

    int tasks() {
        return Math.max(1, schedules.size());
    }

    @Override
    public Result run(Replica replica, int share, DoubleConsumer done) {
        long began = System.nanoTime();
        BooleanSupplier outOfTime = () -> (System.nanoTime() - began) / 1e9 >= secondsLeft;
        PropagatedModel model = new PropagatedModel(replica, goal, discount);
        Deployment rounded = start;
        double price = Double.POSITIVE_INFINITY;
        BitSet contenders = new BitSet();
        if (!schedules.isEmpty()) {
            FrankWolfe steps =
                    new FrankWolfe(replica.graph().prices(), replica.couponOptions(), goal, start, Double.NaN);
            rounded = steps.run(model.gradient(), schedules.get(share), along -> {
                done.accept(SHARE_OF_STEPS * along);
                return !outOfTime.getAsBoolean();
            });
            price = steps.price();
            contenders = steps.contenders();
        }
        TradeRanker ranker = model.ranker(previous == null ? null : previous.limit(replica.graph()));
        Deployment best = new Exchange(goal, model::scores).improve(rounded, ranker, breadth, outOfTime);
        Score believed = model.score(best);
        return new Result(
                new Exchange.Position(best, goal.billing().isRandom() ? ranker.apply(best) : RankedTrades.EMPTY),
                believed,
                price,
                contenders);
    }
}
