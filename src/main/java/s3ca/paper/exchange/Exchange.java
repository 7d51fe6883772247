package s3ca.paper.exchange;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Score;

/**
 * Local search on a gradient: buy what has the best rates, sell what has the worst, and keep the result if it scores
 * better. Trades are valued one at a time, so sets of several sizes are scored whole, and the size adapts. A round takes
 * one gradient and one call for scores.
 */
public final class Exchange {
    private static final double FIRST_STRIDE = 0.02;
    private static final double SMALLEST_STRIDE = 3e-4;
    private static final double STRIDE_STEP = 4;
    private static final int LANDINGS = 4;
    /** A cost that was predicted to within this share of the budget is not worth another landing. */
    private static final double LANDED = 1e-3;
    /** Under redeemed cost trades aim this far below the budget and above the floor, as their cost is only predicted. */
    private static final double MARGIN = 2e-3;

    /** Says what whole deployments are worth. */
    @FunctionalInterface
    public interface Scorer {
        List<Score> scores(List<Deployment> deployments);
    }

    /**
     * How hard to search.
     *
     * @param seeds how many single seeds to try adding and dropping in a round
     */
    public record Breadth(int rounds, int seeds) implements Serializable {}

    /** A deployment, and the trades that are open from it. */
    public record Position(Deployment deployment, RankedTrades ranked) implements Serializable {}

    private final Goal goal;
    private final Goal aim;
    /** The whole budget, with the floor that is aimed at. */
    private final Goal judge;

    private final Scorer scorer;
    private Deployment best = Deployment.EMPTY;
    private Score bestScore = new Score(0, Double.POSITIVE_INFINITY);

    public Exchange(Goal goal, Scorer scorer) {
        this.goal = goal;
        this.scorer = scorer;
        aim = goal.withMargin(goal.billing().isRandom() ? MARGIN : 0);
        judge = new Goal(goal.budget(), goal.objective(), aim.floor() / goal.budget(), goal.costModel());
    }

    /** The best deployment found from {@code start}, which need not fit the budget. */
    public Deployment improve(
            Deployment start, Function<Deployment, RankedTrades> ranker, Breadth breadth, BooleanSupplier outOfTime) {
        Deployment current = start;
        Score score = measure(List.of(start)).get(0);
        RankedTrades ranked = ranker.apply(current);
        double stride = FIRST_STRIDE;
        for (int round = 0;
                round < breadth.rounds() && stride > SMALLEST_STRIDE && !outOfTime.getAsBoolean();
                round++) {
            double[] strides = {stride * STRIDE_STEP, stride, stride / STRIDE_STEP};
            List<RankedTrades.TradeSet> tradeSets = new ArrayList<>();
            for (double share : strides) {
                tradeSets.add(ranked.swap(aim, score, share * goal.budget()));
            }
            tradeSets.add(ranked.swap(aim, score, 0));
            tradeSets.addAll(ranked.aroundSeeds(aim, score, breadth.seeds()));
            Deployment from = current;
            List<Deployment> proposals = tradeSets.stream()
                    .map(tradeSet -> from.with(tradeSet.moves()))
                    .toList();
            List<Deployment> distinct = proposals.stream()
                    .distinct()
                    .filter(proposal -> !proposal.equals(from))
                    .toList();
            List<Score> scores = distinct.isEmpty() ? List.of() : measure(distinct);
            int taken = scores.isEmpty() ? -1 : Score.highest(scores, this::merit);
            if (taken >= 0 && merit(scores.get(taken)) > merit(score) + Goal.ROUNDING * Math.abs(merit(score))) {
                current = distinct.get(taken);
                score = scores.get(taken);
                ranked = ranker.apply(current);
                int kind = proposals.indexOf(current);
                stride = kind < strides.length
                        ? Math.max(2 * SMALLEST_STRIDE, Math.min(FIRST_STRIDE * STRIDE_STEP, strides[kind]))
                        : stride;
            } else {
                stride /= STRIDE_STEP * STRIDE_STEP;
            }
        }
        return land(new Position(current, ranked), score);
    }

    /** Brings the cost, as this scorer measures it, to where the objective wants it. No new gradient is needed. */
    public Deployment land(Position position, Score measured) {
        note(position.deployment(), measured);
        Score believed = measured;
        Deployment last = position.deployment();
        for (int landing = 0; landing < LANDINGS; landing++) {
            RankedTrades.TradeSet tradeSet = position.ranked().swap(aim, believed, 0);
            Deployment proposal = position.deployment().with(tradeSet.moves());
            if (proposal.equals(last)) {
                break;
            }
            last = proposal;
            Score score = measure(List.of(proposal)).get(0);
            Score error = score.minus(tradeSet.expected());
            if (goal.affords(score.cost()) && Math.abs(error.cost()) < LANDED * goal.budget()) {
                break;
            }
            believed = believed.plus(error);
        }
        return best;
    }

    private List<Score> measure(List<Deployment> deployments) {
        List<Score> scores = scorer.scores(deployments);
        IntStream.range(0, scores.size()).forEach(i -> note(deployments.get(i), scores.get(i)));
        return scores;
    }

    private void note(Deployment deployment, Score score) {
        if (judge.prefers(score, bestScore)) {
            best = deployment;
            bestScore = score;
        }
    }

    private double merit(Score score) {
        return judge.value(judge.cutToFit(score));
    }
}
