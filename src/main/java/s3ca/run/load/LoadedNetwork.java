package s3ca.run.load;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.Beliefs;
import s3ca.graph.CleanGraph;
import s3ca.graph.Conditions;
import s3ca.graph.EdgeLoader;
import s3ca.graph.LearntChances;
import s3ca.graph.PriceRecipe;
import s3ca.graph.PricedGraph;
import s3ca.input.ColumnChoices;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.source.Tables;
import s3ca.learn.check.ModelCheck;
import s3ca.model.Progress;
import s3ca.options.Option;
import s3ca.options.Settings;
import s3ca.options.TableSource;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.simulation.chances.ChanceUncertainty;

/** A graph with prices, cached on the executors. Any number of plans can be made on it, one at a time. */
public final class LoadedNetwork implements AutoCloseable {
    /** How it was loaded. */
    public record Origin(
            SparkSession spark,
            ReadOptions options,
            Map<String, Object> inputs,
            Inspection inspection,
            Progress listener,
            Beliefs beliefs,
            @Nullable AppliedModel model,
            @Nullable TableSource users,
            Supplied supplied,
            Map<Option<?>, List<String>> given) {
        Origin with(Beliefs others, @Nullable AppliedModel applied, Supplied said) {
            return new Origin(spark, options, inputs, inspection, listener, others, applied, users, said, given);
        }
    }

    private final Origin origin;
    private final PricedGraph priced;
    private final boolean ownsGraph;
    private final @Nullable PriceRecipe priceRecipe;
    private final List<String> notices;
    private final Stopwatch.Lap loading;

    LoadedNetwork(Origin origin, PricedGraph priced, RunLog log, Stopwatch watch) {
        this.origin = origin;
        this.priced = priced;
        ownsGraph = true;
        priceRecipe = null;
        notices = log.kept();
        loading = finishLoading(priced, watch);
    }

    LoadedNetwork(Origin origin, CleanGraph clean, boolean ownsGraph, Settings prices, RunLog log, Stopwatch watch) {
        this.origin = origin;
        this.ownsGraph = ownsGraph;
        priceRecipe = PriceRecipe.of(prices, clean.facts());
        priced = PricedGraph.of(clean, priceRecipe);

        notices = log.kept();
        loading = finishLoading(priced, watch);
    }

    private LoadedNetwork(LoadedNetwork of, PricedGraph priced, Beliefs beliefs, @Nullable AppliedModel model) {
        origin = of.origin.with(beliefs, model, of.supplied());
        this.priced = priced;
        ownsGraph = false;
        priceRecipe = of.priceRecipe;
        notices = of.notices;
        loading = of.loading;
    }

    private static Stopwatch.Lap finishLoading(PricedGraph priced, Stopwatch watch) {
        priced.graph();
        return watch.lap();
    }

    /** The same users on other edges, whose chances are known. They are read as this network's were. Close the result first. */
    public LoadedNetwork withEdges(TableSource edges, RunLog log) {
        ReadOptions usual = origin.options();
        ReadOptions options = new ReadOptions(
                usual.columns(),
                usual.encoding(),
                usual.delimiter(),
                usual.decimalMark(),
                usual.header(),
                true,
                false,
                ColumnChoices.NONE);
        boolean undirected =
                origin.inputs().containsKey("edges") && priced.clean().facts().undirected();
        try (CleanGraph other =
                EdgeLoader.load(Tables.open(spark(), edges, Layout.EDGES, options, log), undirected, null, 0, log)) {
            return new LoadedNetwork(this, priced.onEdges(other), Beliefs.GIVEN, null);
        }
    }

    /** The same network under conditions that change something. Close the result first. */
    public LoadedNetwork under(Conditions conditions) {
        AppliedModel model = origin.model();
        return model == null
                ? new LoadedNetwork(this, priced.under(conditions, LearntChances.NONE), origin.beliefs(), null)
                : new LoadedNetwork(
                        this,
                        priced.under(conditions, model.chances(conditions, priced)),
                        model.beliefs(conditions, priced),
                        model);
    }

    /** The same edges with made-up prices. Close the result before this network. */
    public LoadedNetwork withPrices(Settings prices) {
        try (RunLog log = openLog()) {
            log.update("Pricing the users", 0);
            return new LoadedNetwork(
                    origin.with(origin.beliefs(), origin.model(), supplied().withMadeUpPrices()),
                    priced.clean(),
                    false,
                    prices,
                    log,
                    new Stopwatch(origin.spark()));
        }
    }

    @Override
    public void close() {
        if (origin.spark().sparkContext().isStopped()) {
            return;
        }
        priced.close();
        if (ownsGraph) {
            priced.clean().close();
        }
    }

    public Origin origin() {
        return origin;
    }

    Supplied supplied() {
        return origin.supplied();
    }

    public SparkSession spark() {
        return origin.spark();
    }

    public PricedGraph priced() {
        return priced;
    }

    public Stopwatch.Lap loading() {
        return loading;
    }

    public RunLog openLog() {
        return new RunLog(origin.spark(), origin.listener(), notices);
    }

    public InputFacts facts() {
        return new InputFacts(
                origin.inputs(),
                origin.options(),
                origin.inspection(),
                priced.graph().totals(),
                priceRecipe,
                modelCheck());
    }

    /** What a forecast's range follows from. It is null without a model, and with one that was wrong by more than it admits to. */
    public @Nullable ChanceUncertainty trustedUncertainty() {
        ModelCheck check = modelCheck();
        return check == null || check.failed() ? null : origin.beliefs().uncertainty();
    }

    private @Nullable ModelCheck modelCheck() {
        return origin.model() == null ? null : origin.model().check(priced.conditions());
    }
}
