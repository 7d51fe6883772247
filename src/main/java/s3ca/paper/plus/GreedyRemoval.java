package s3ca.paper.plus;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.paper.exchange.RankedTrades;
import s3ca.paper.exchange.TradeRanker;
import s3ca.paper.optimiser.PropagatedModel;
import s3ca.paper.scoring.PaperEvaluator;
import s3ca.search.PreviousPlan;
import s3ca.simulation.Outcome;
import s3ca.simulation.Worlds;

/**
 * Cuts a deployment down by selling whatever loses least benefit for the money that it frees.
 *
 * <p>It is the greedy algorithm in reverse. A layer takes one or two gradients and scores, each linear in the edges.
 */
public final class GreedyRemoval {
    private static final int ATTEMPTS = 2;

    private GreedyRemoval() {}

    /** Deployments that each contain the one before, about evenly spaced in cost, ending with {@code full}; by belief propagation. */
    public static List<Deployment> layers(
            PropagatedModel model, Goal goal, Deployment full, int count, DoubleConsumer done) {
        TradeRanker ranker = new TradeRanker(model.gradient(), goal, null);
        Deque<Deployment> layers = new ArrayDeque<>(List.of(full));
        Score score = model.score(full);
        Deployment promised = model.graph().prices().promised();
        double least = promised.size() == 0 ? 0 : model.score(promised).cost();
        double step = (score.cost() - least) / count;
        Deployment current = full;
        for (int layer = count - 1; layer > 0; layer--) {
            done.accept(1 - (double) layer / count);
            for (int attempt = 0; attempt < ATTEMPTS && score.cost() > least + step * (layer + 0.5); attempt++) {
                current = model.graph()
                        .pruned(current.with(ranker.apply(current)
                                .cut(score, least + step * layer, false)
                                .moves()));
                score = model.score(current);
            }
            if (current.size() > 0 && !current.equals(layers.getFirst())) {
                layers.addFirst(current);
            }
        }
        return List.copyOf(layers);
    }

    /** As {@link #layers}, but only seeds are sold, by what each adds in these worlds to the better connected ones. That needs no memory by edge. */
    static List<Deployment> layersOfSeeds(PaperEvaluator evaluator, Deployment full, int count, Worlds worlds) {
        int[] all = full.seeds();
        Prices prices = evaluator
                .graph()
                .read((replica, share) -> replica.graph().prices().select(all));
        int[] order = IntStream.range(0, all.length)
                .boxed()
                .sorted(Comparator.comparingInt(at -> prices.mustSeed()[at] ? Integer.MIN_VALUE : -prices.degree()[at]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] seeds = Arrays.stream(order).map(at -> all[at]).toArray();
        List<Outcome> gains = evaluator.gainsInTurn(full, seeds, worlds);
        List<Move> worstFirst = IntStream.range(0, seeds.length)
                .filter(i -> !prices.mustSeed()[order[i]])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> new Score(
                                gains.get(i).benefit(),
                                Math.max(
                                        0,
                                        prices.seedCost()[order[i]]
                                                + gains.get(i).redeemed()))
                        .rate()))
                .map(i -> new Move(seeds[i], false, full.given(seeds[i]).coupons()))
                .toList();
        List<Deployment> cut = IntStream.range(1, count)
                .map(layer -> (int) ((long) worstFirst.size() * (count - layer) / count))
                .distinct()
                .filter(sold -> sold > 0)
                .mapToObj(sold -> full.with(worstFirst.subList(0, sold)))
                .toList();
        return Stream.concat(cut.isEmpty() ? Stream.of() : evaluator.graph().pruned(cut).stream(), Stream.of(full))
                .toList();
    }

    /**
     * Ways to cut about {@code saving} from the cost, moving no more spend than a previous plan allows. If the best sells a seed,
     * the second keeps them all: belief propagation takes a seed of a dense group for needless, even the only one.
     */
    public static List<Deployment> cuts(
            PropagatedModel model, Goal goal, Deployment deployment, double saving, PreviousPlan.@Nullable Local near) {
        RankedTrades ranked = new TradeRanker(model.gradient(), goal, model.limit(near)).apply(deployment);
        return Stream.of(ranked, ranked.keepingSeeds())
                .map(offers -> model.graph()
                        .pruned(deployment.with(
                                offers.cut(Score.ZERO, -saving, true).moves())))
                .distinct()
                .filter(cut -> !cut.equals(deployment))
                .toList();
    }
}
