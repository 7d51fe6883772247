package s3ca.campaign;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;
import s3ca.analysis.CampaignStatus;
import s3ca.campaign.books.Ledger;
import s3ca.model.CouponArithmetic;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.spark.Distributed;
import s3ca.spark.Shared;
import s3ca.spark.SparkGraph;

/**
 * Fits a {@link ChanceCorrection} to a campaign's own joins: a Poisson regression with a gamma-distributed factor for each sender,
 * and normal priors about no change. They are wide for a guess and narrow for a model.
 *
 * <p>Each Newton step is one pass of the executors over the ties that were tried.
 *
 * @param levelError the deviation of the log of all chances that remains
 */
record ChanceUpdate(ChanceCorrection correction, double levelError, CampaignStatus.Update seen) {
    /** The priors' deviations. One campaign may differ from all past ones by more than a model is unsure of those. */
    private static final double[] OF_GUESS = {2, 0.5, 0.5};

    private static final double[] OF_MODEL = {0.3, 0.1, 0.1};

    /** The deviation of the log of the gamma's shape about 2, and the range in which that log is sought. */
    private static final double SHAPE_DOUBT = 1.5;

    private static final double SHAPE_RANGE = 7;
    private static final int MOST_STEPS = 25;
    private static final double SETTLED = 2e-3;

    /** Nothing if the chances are taken as given, or no tie has been tried yet. */
    static Optional<ChanceUpdate> fit(SparkGraph graph, Ledger ledger, double meanDelay, Beliefs beliefs) {
        Trials.Watches watches = beliefs.mayChange() ? Trials.Watches.of(ledger, meanDelay) : null;
        if (watches == null || watches.holders().isEmpty()) {
            return Optional.empty();
        }
        try (Shared<Trials.Watches> shared = new Shared<>(graph.shards().spark(), watches)) {
            Distributed<List<Trials>> trials =
                    graph.shards().map(shared, (shard, all) -> all.in(shard)).keep();
            try {
                return fit(trials, beliefs);
            } finally {
                trials.release();
            }
        }
    }

    private static Optional<ChanceUpdate> fit(Distributed<List<Trials>> trials, Beliefs beliefs) {
        double[] weights = new double[ChanceCorrection.WEIGHTS];
        List<Trials.HolderTotals> holders = sums(trials, weights, new double[ChanceCorrection.WEIGHTS]);
        double expected =
                holders.stream().mapToDouble(holder -> holder.expected()[0]).sum();
        if (expected == 0) {
            return Optional.empty();
        }
        double referrals =
                holders.stream().mapToDouble(Trials.HolderTotals::referrals).sum();
        double[] centre = {
            0,
            holders.stream().mapToDouble(holder -> holder.expected()[1]).sum() / expected,
            holders.stream()
                            .mapToDouble(holder -> holder.expected()[0] * holder.logFriends())
                            .sum()
                    / expected
        };
        double[] priorDeviations = beliefs.guessed() ? OF_GUESS : OF_MODEL;
        if (beliefs.guessed()) {
            weights[ChanceCorrection.LEVEL] = Math.log((referrals + 1) / (expected + 1));
            holders = sums(trials, weights, centre);
        }
        for (int step = 0; ; step++) {
            double[] shapes = shapes(holders, beliefs);
            Newton newton = Newton.at(holders, shapes, weights, centre, priorDeviations);
            double[] next = newton.next(weights);
            if (step == MOST_STEPS || MathArrays.distanceInf(next, weights) < SETTLED) {
                List<Trials.HolderTotals> last = holders;
                return Optional.of(new ChanceUpdate(
                        new ChanceCorrection(
                                weights,
                                centre,
                                last.stream()
                                        .mapToInt(Trials.HolderTotals::holder)
                                        .toArray(),
                                IntStream.range(0, shapes.length)
                                        .mapToDouble(at -> factor(last.get(at), shapes[at]))
                                        .toArray()),
                        newton.levelError(),
                        new CampaignStatus.Update(referrals, expected)));
            }
            weights = next;
            holders = sums(trials, weights, centre);
        }
    }

    /** By rising holder, so that no sum depends on the shards. */
    private static List<Trials.HolderTotals> sums(Distributed<List<Trials>> trials, double[] weights, double[] centre) {
        ChanceCorrection pooled = new ChanceCorrection(weights, centre, new int[0], new double[0]);
        return trials
                .collect(part -> {
                    CouponArithmetic arithmetic = new CouponArithmetic(1e-9);
                    return part.stream()
                            .map(holder -> holder.sums(pooled, arithmetic))
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Trials.HolderTotals::holder))
                .toList();
    }

    private static double factor(Trials.HolderTotals holder, double shape) {
        return (shape + holder.referrals()) / (shape + holder.expected()[0]);
    }

    /** How sure each holder's factor was beforehand: as the model says, or else as the spread of all holders does. */
    private static double[] shapes(List<Trials.HolderTotals> holders, Beliefs beliefs) {
        ChanceUncertainty model = beliefs.uncertainty();
        if (model != null) {
            return holders.stream()
                    .mapToDouble(holder -> model.senders().shapes()[holder.holder()])
                    .toArray();
        }
        double log = new BrentOptimizer(1e-6, 1e-3)
                .optimize(
                        new MaxEval(200),
                        GoalType.MAXIMIZE,
                        new SearchInterval(-SHAPE_RANGE, SHAPE_RANGE),
                        new UnivariateObjectiveFunction(tried -> logPosterior(holders, tried)))
                .getPoint();
        return holders.stream().mapToDouble(holder -> Math.exp(log)).toArray();
    }

    private static double logPosterior(List<Trials.HolderTotals> holders, double logShape) {
        double shape = Math.exp(logShape);
        double ofShape = Gamma.logGamma(shape);
        double deviations = (logShape - Math.log(2)) / SHAPE_DOUBT;
        double sum = -deviations * deviations / 2;
        for (Trials.HolderTotals holder : holders) {
            double referrals = holder.referrals();
            sum += (referrals == 0 ? 0 : Gamma.logGamma(shape + referrals) - ofShape)
                    + shape * logShape
                    - (shape + referrals) * Math.log(shape + holder.expected()[0]);
        }
        return sum;
    }

    /** The slope and the curvature of the log of the posterior, with the senders' factors integrated out. */
    private record Newton(RealVector slope, RealMatrix covariance) {
        static Newton at(
                List<Trials.HolderTotals> holders,
                double[] shapes,
                double[] weights,
                double[] centre,
                double[] priorDeviations) {
            double[] slope = new double[ChanceCorrection.WEIGHTS];
            double[][] curvature = new double[slope.length][slope.length];
            for (int at = 0; at < shapes.length; at++) {
                Trials.HolderTotals holder = holders.get(at);
                double[] sums = holder.expected();
                if (sums[0] > 0) {
                    double factor = factor(holder, shapes[at]);
                    double meanLog = sums[1] / sums[0];
                    double[] features = {
                        1,
                        meanLog - centre[ChanceCorrection.OF_CHANCE],
                        holder.logFriends() - centre[ChanceCorrection.OF_FRIENDS]
                    };
                    double weight = factor * sums[0] * shapes[at] / (shapes[at] + sums[0]);
                    for (int row = 0; row < slope.length; row++) {
                        slope[row] += (holder.referrals() - factor * sums[0]) * features[row];
                        for (int column = 0; column < slope.length; column++) {
                            curvature[row][column] += weight * features[row] * features[column];
                        }
                    }
                    if (holder.ample()) {
                        // Which of a holder's friends joined says more of this weight, whatever the holder's factor.
                        slope[ChanceCorrection.OF_CHANCE] += holder.referralLogs() - holder.referrals() * meanLog;
                        curvature[ChanceCorrection.OF_CHANCE][ChanceCorrection.OF_CHANCE] +=
                                factor * Math.max(0, sums[2] - sums[1] * meanLog);
                    }
                }
            }
            for (int row = 0; row < slope.length; row++) {
                slope[row] -= weights[row] / (priorDeviations[row] * priorDeviations[row]);
                curvature[row][row] += 1 / (priorDeviations[row] * priorDeviations[row]);
            }
            return new Newton(new ArrayRealVector(slope), MatrixUtils.inverse(MatrixUtils.createRealMatrix(curvature)));
        }

        double[] next(double[] weights) {
            RealVector step = covariance.operate(slope);
            // Far from the optimum, a whole step of a log-linear model overshoots.
            double[] next = new ArrayRealVector(weights)
                    .add(step.mapDivide(Math.max(1, 2 * step.getLInfNorm())))
                    .toArray();
            // Friends keep their order.
            next[ChanceCorrection.OF_CHANCE] = Math.max(-1, next[ChanceCorrection.OF_CHANCE]);
            return next;
        }

        double levelError() {
            return Math.sqrt(covariance.getEntry(ChanceCorrection.LEVEL, ChanceCorrection.LEVEL));
        }
    }
}
