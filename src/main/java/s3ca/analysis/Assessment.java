package s3ca.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.Progress;
import s3ca.model.storage.Subgraph;
import s3ca.search.PartitionedGraph;
import s3ca.search.Search;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.ReservedCosts;
import s3ca.simulation.Worlds;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/** A finished deployment, measured in the reporting worlds. Its copy of the graph stays on the executors until this is closed. */
public final class Assessment implements AutoCloseable {
    private final Search search;
    private final Progress progress;
    private final ReplicatedGraph graph;
    private final Evaluator evaluator;
    private final Deployment local;
    private final Evaluator.Measurement measured;
    private final Forecast forecast;
    private double @Nullable [] referrals;

    public Assessment(Search search, KeyedDeployment deployment, Precision precision, SoFar soFar) {
        this.search = search;
        progress = search.progress();
        progress.update("Evaluating", 0);
        graph = search.graph().replicate(Subgraph.Selection.of(deployment), PartitionedGraph.Use.SCORING);
        try {
            evaluator = search.evaluator(graph);
            local = graph.local(deployment);
            measured = evaluator.measure(local, search.sampling().randomSeed(), Worlds.Purpose.REPORTING, precision);
            progress.update("Evaluating", 0.7);
            forecast = new Forecast(
                    search.goal(),
                    evaluator.commitment(local),
                    measured.profile(),
                    measured.worlds().count(),
                    search.sampling().exact(),
                    soFar);
        } catch (Exception e) {
            graph.close();
            throw e;
        }
    }

    public Forecast forecast() {
        return forecast;
    }

    public Worlds worlds() {
        return measured.worlds();
    }

    /** For each entry, the chance that its user is active. */
    public double[] activation() {
        return Arrays.stream(local.users())
                .mapToDouble(user -> Math.min(1, measured.profile().activation()[user]))
                .toArray();
    }

    /** For each entry, how many coupons its user is expected to hand out if active. */
    public double[] referrals() {
        if (referrals == null) {
            referrals = evaluator.referrals(local, activation(), fewerWorlds(Precision.ROUGH));
        }
        return referrals;
    }

    /** Takes the seeds, by key, who are no new users, such as customers. */
    public Joins joins(IntPredicate isNoJoin) {
        int[] others = Arrays.stream(local.seeds())
                .filter(seed -> isNoJoin.test(graph.keys()[seed]))
                .toArray();
        return new Joins(
                Joins.added(measured.profile(), evaluator.engine(), others),
                graph.read((replica, share) -> Arrays.stream(
                                replica.graph().prices().participation().organic())
                        .sum()));
    }

    /** For each seed, what their coupons are expected to cost. */
    public double[] reservedBySeeds() {
        Deployment seeds = local.onlySeeds();
        return graph.read((replica, share) -> seeds.entries().stream()
                .mapToDouble(new ReservedCosts(replica.graph())::of)
                .toArray());
    }

    /** Takes a way to find the ids of some keys. */
    public Reasons reasons(Function<int[], List<String>> idsOf) {
        progress.update("Reasons", 0);
        return Reasons.of(evaluator, local, activation(), referrals(), fewerWorlds(Precision.ROUGH), idsOf);
    }

    /** How the forecast depends on the chances being right. */
    public ForecastUncertainty uncertainty(
            @Nullable ChanceUncertainty ofModel, boolean withSensitivity, OptionalDouble heldOverrun) {
        progress.update("Trying other chances", 0);
        return new ForecastUncertainty(
                withSensitivity ? Sensitivity.of(evaluator, local, forecast, worlds()) : null,
                ofModel == null ? null : BenefitRange.of(evaluator, local, forecast, ofModel, worlds().key()),
                heldOverrun);
    }

    /** A programme's headline, with a range for each figure. */
    public Expectation expectation(Headline headline, @Nullable ChanceUncertainty ofModel, BitSet customers) {
        return Expectation.of(
                evaluator,
                local,
                headline,
                ofModel,
                customers,
                Expectation.worlds(
                        worlds().key(),
                        Arrays.stream(measured.profile().activation()).sum()));
    }

    /** How the deployment will unfold in time, from where it stands. */
    public Outlook outlook(Outlook.Start start, double levelError) {
        progress.update("Forecasting the next nights", 0);
        return Outlook.of(graph, local, forecast, start, levelError, worlds().key());
    }

    /** Other deployments, in as many of the same worlds as a precision calls for. */
    List<Evaluator.Estimate> beside(List<KeyedDeployment> others, Precision precision) {
        return search.estimates(others, fewerWorlds(precision), measured.profile());
    }

    private Worlds fewerWorlds(Precision precision) {
        return evaluator.fewer(local, measured, precision);
    }

    @Override
    public void close() {
        graph.close();
    }
}
