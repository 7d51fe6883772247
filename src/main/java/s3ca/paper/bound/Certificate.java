package s3ca.paper.bound;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import s3ca.model.FriendList;
import s3ca.model.Prices;
import s3ca.model.Progress;
import s3ca.model.storage.FriendLists;
import s3ca.search.PartitionedGraph;

/**
 * A proven upper bound on the benefit of any deployment within the budget, under reserved cost, from passes over the
 * partitioned graph. Every pass gives a valid bound; the search over the price of money only makes it lower.
 *
 * <p>It is the Lagrangian dual of the {@link Relaxation}, minimised over the price by Brent's method. About {@value
 * #PRICES} prices take at most {@value #PASSES_PER_PRICE} passes each.
 */
public final class Certificate {
    private static final int PRICES = 9;
    private static final int PASSES_PER_PRICE = 8;
    private static final double WORTH_ANOTHER_PASS = 1e-3;
    private static final double LOG_PRICE_TOLERANCE = 1e-3;
    /** Covers the rounding of doubles in sums over all users. */
    private static final double SAFETY = 1 + 1e-9;

    /** The worths to use next, and the bound that the ones before them gave. */
    private record State(double[] exposure, double[] worth, double bound) implements Serializable {}

    /** Evaluates the relaxation at the worths so far, and moves each to its fair value. */
    private record Step<T>(double price, double budget) implements PartitionedGraph.Pass<T, UserColumns, State> {
        private static final int WORTH = 0;
        private static final int SURPLUS = 1;

        @Override
        public UserColumns scan(FriendLists shard, Prices prices, T earlier) {
            State state = stateOf(prices, earlier);
            UserColumns part = UserColumns.blank(shard, 2);
            for (int row = 0; row < shard.rows(); row++) {
                fill(shard.owners()[row], shard.row(row), prices, state, part.columns(), row);
            }
            return part;
        }

        @Override
        public State combine(Prices prices, T earlier, Iterator<UserColumns> parts) {
            State state = stateOf(prices, earlier);
            double[][] columns = new double[2][prices.size()];
            for (int user = 0; user < prices.size(); user++) {
                if (prices.degree()[user] == 0) {
                    fill(user, FriendList.EMPTY, prices, state, columns, user);
                }
            }
            UserColumns.scatter(parts, columns);
            return new State(
                    state.exposure(),
                    columns[WORTH],
                    SAFETY * (price * budget + Arrays.stream(columns[SURPLUS]).sum()));
        }

        private void fill(int user, FriendList list, Prices prices, State state, double[][] columns, int at) {
            Relaxation part = new Relaxation(
                    user,
                    list,
                    prices,
                    state.exposure()[user],
                    new Relaxation.Multipliers(state.worth(), price, budget));
            columns[WORTH][at] = part.fairWorth();
            columns[SURPLUS][at] = part.surplus(state.worth()[user]);
        }

        private static State stateOf(Prices prices, Object earlier) {
            return earlier instanceof State state
                    ? state
                    : new State((double[]) earlier, prices.benefit(), Double.POSITIVE_INFINITY);
        }
    }

    private final PartitionedGraph.Resident<double[]> exposure;
    private final double budget;
    private double lowest;
    private int tried;

    private Certificate(PartitionedGraph.Resident<double[]> exposure, double budget, double everyone) {
        this.exposure = exposure;
        this.budget = budget;
        lowest = everyone;
    }

    /** The bound, which is at most everyone's benefit. The search starts about {@code rate}, that of a good deployment. */
    public static double upperBound(PartitionedGraph graph, double budget, double rate, Progress progress) {
        try (PartitionedGraph.Resident<double[]> exposure = graph.root().sweep(new Exposure())) {
            Certificate search =
                    new Certificate(exposure, budget, SAFETY * graph.totals().totalBenefit());
            double guess = rate > 0 && Double.isFinite(rate) ? rate : 1;
            // Any price above bound / budget gives a worse bound.
            double highest = Math.max(guess, Math.min(search.at(guess), search.lowest) / budget);
            new BrentOptimizer(
                            LOG_PRICE_TOLERANCE, LOG_PRICE_TOLERANCE, (steps, before, after) -> search.tried >= PRICES)
                    .optimize(
                            new UnivariateObjectiveFunction(logPrice -> {
                                progress.update("Upper bound", (double) search.tried / PRICES);
                                return search.at(guess * Math.exp(logPrice));
                            }),
                            GoalType.MINIMIZE,
                            new SearchInterval(Math.log(0.25), Math.log(highest / guess)),
                            MaxEval.unlimited());
            return search.lowest;
        }
    }

    private double at(double price) {
        PartitionedGraph.Resident<State> state = exposure.sweep(new Step<>(price, budget));
        double best = state.read((prices, now) -> now.bound());
        for (int pass = 1; pass < PASSES_PER_PRICE; pass++) {
            try (PartitionedGraph.Resident<State> earlier = state) {
                state = earlier.sweep(new Step<>(price, budget));
            }
            double bound = state.read((prices, now) -> now.bound());
            boolean settled = bound > best * (1 - WORTH_ANOTHER_PASS);
            best = Math.min(best, bound);
            if (settled) {
                break;
            }
        }
        state.close();
        tried++;
        lowest = Math.min(lowest, best);
        return best;
    }
}
