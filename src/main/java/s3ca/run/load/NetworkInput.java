package s3ca.run.load;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.Beliefs;
import s3ca.graph.CleanGraph;
import s3ca.graph.DefaultPrices;
import s3ca.graph.EdgeLoader;
import s3ca.graph.GraphProfile;
import s3ca.graph.MisreadSigns;
import s3ca.graph.PreparedGraph;
import s3ca.graph.PriceProfile;
import s3ca.graph.PricedGraph;
import s3ca.graph.Probability;
import s3ca.input.Layout;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.learn.Model;
import s3ca.learn.ModelFolder;
import s3ca.learn.features.Features;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.Time;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.spark.Failures;
import s3ca.spark.KryoClasses;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** The pipelines that load and prepare a graph and its prices. */
public final class NetworkInput {
    private final SparkSession spark;
    private final NetworkSettings settings;
    private final Progress listener;
    private final @Nullable TableSource edges;
    private final @Nullable String graph;
    private final @Nullable TableSource users;
    private final @Nullable String model;

    public NetworkInput(SparkSession spark, NetworkSettings settings, Progress listener) {
        this.spark = spark;
        this.settings = settings;
        this.listener = listener;
        edges = settings.orNull(Options.EDGES);
        graph = settings.orNull(Options.GRAPH);
        users = settings.orNull(Options.USERS);
        model = settings.orNull(Options.MODEL);
    }

    /** The size of a prepared graph. */
    public record Size(long users, long edges) {}

    /** Reads and checks the input, and keeps it on the executors until the network is closed. */
    public LoadedNetwork load() {
        LoadedNetwork network = loadForRun();
        if (!network.supplied().lackingPrices().isEmpty()) {
            network.close();
        }
        MissingInput.refuse(network.supplied().lackingPrices(), "");
        return network;
    }

    /** As {@link #load}, but a price that is lacking is left for the run to refuse, with all else that it lacks. */
    public LoadedNetwork loadForRun() {
        try (RunLog log = new RunLog(spark, listener, List.of())) {
            return Failures.unwrapping(() -> load(log));
        }
    }

    private LoadedNetwork load(RunLog log) {
        Stopwatch watch = new Stopwatch(spark);
        settings.notices.forEach(log::notice);
        Loaded loaded = read(log, Purpose.PLANNING);
        Map<String, Object> inputs = new LinkedHashMap<>();
        inputs.put(edges == null ? "graph" : "edges", edges == null ? graph : edges.name());
        inputs.put("users", users == null ? null : users.name());
        if (model != null) {
            inputs.put("model", model);
        }
        new TreeMap<>(DefaultPrices.of(settings).given()).forEach((price, value) -> inputs.put(price.header(), value));
        Beliefs beliefs = loaded.model() == null
                ? new Beliefs(loaded.clean().facts().probability().isGuess(), null, Time.UNKNOWN)
                : loaded.model().beliefs();
        LoadedNetwork.Origin origin = new LoadedNetwork.Origin(
                spark,
                settings.readOptions(),
                inputs,
                loaded.inspection(),
                listener,
                beliefs,
                loaded.model(),
                users,
                loaded.supplied(),
                settings.toKeep(Option.Scope.INPUT));
        return loaded.priced() == null
                ? new LoadedNetwork(origin, loaded.clean(), true, settings, log, watch)
                : new LoadedNetwork(origin, loaded.priced(), log, watch);
    }

    /** Stores the cleaned graph in a folder, with the users table if there is one. */
    public Size prepare(String folder, boolean overwrite) throws IOException {
        BadInputException.require(
                model == null, Options.MODEL + " is given when planning, and is not prepared with a graph");
        List<String> inputs = settings.inputPaths();
        Configuration conf = Storage.configuration(spark);
        OutputFolder.check(conf, folder, OutputFolder.Kind.GRAPH, overwrite, inputs);
        try (RunLog log = new RunLog(spark, listener, List.of())) {
            Loaded loaded = Failures.unwrapping(() -> read(log, Purpose.PLANNING));
            try (CleanGraph clean = loaded.clean();
                    PricedGraph priced = loaded.priced()) {
                MissingInput.refuse(loaded.supplied().lackingPrices(), "");
                String fault = priced == null ? null : priced.programmeProfile().fault();
                if (fault != null) {
                    log.notice("acceptance and organic are not stored: " + fault);
                }
                OutputFolder.write(
                        conf,
                        folder,
                        OutputFolder.Kind.GRAPH,
                        overwrite,
                        inputs,
                        target -> PreparedGraph.write(
                                target, clean, priced, loaded.supplied().chances(), log));
                return new Size(
                        priced == null ? clean.facts().users() : priced.users(),
                        clean.facts().edges());
            }
        }
    }

    /** Reads the input, and says what it holds and what a run with these settings would lack. */
    public String inspect() {
        try (RunLog log = new RunLog(spark, listener, List.of())) {
            Loaded loaded = Failures.unwrapping(() -> read(log, Purpose.INSPECTING));
            try (PricedGraph priced = loaded.priced()) {
                return loaded.inspection()
                        .text(new MissingInput(loaded.supplied(), priced, loaded.model(), settings), log);
            } finally {
                loaded.clean().close();
            }
        }
    }

    public SparkSession spark() {
        return spark;
    }

    public NetworkSettings settings() {
        return settings;
    }

    public Progress listener() {
        return listener;
    }

    /** What the input is read for. Learning needs neither chances nor prices. */
    public enum Purpose {
        PLANNING,
        INSPECTING,
        LEARNING
    }

    /** What was read. */
    public record Loaded(
            CleanGraph clean,
            @Nullable PricedGraph priced,
            Inspection inspection,
            Features.Columns columns,
            @Nullable AppliedModel model,
            Supplied supplied) {}

    public Loaded read(RunLog log, Purpose purpose) {
        BadInputException.require(
                model == null || !settings.has(Options.PROBABILITY),
                "give either " + Options.MODEL + " or " + Options.PROBABILITY);
        settings.requireOneGraph();
        boolean undirected = settings.get(Options.UNDIRECTED);
        BadInputException.require(
                graph == null || !undirected,
                Options.UNDIRECTED + " goes with " + Options.EDGES + "; a prepared graph has its directions already");
        KryoClasses.requireIn(spark.sparkContext().getConf());
        log.update("Opening the input", 0);
        boolean learning = purpose == Purpose.LEARNING;
        ModelFolder stored = model == null || learning ? null : new ModelFolder(spark, model);
        Probability chances = learning || stored != null ? Probability.MODEL : settings.probability();
        Table edgeTable =
                edges == null ? null : Tables.open(spark, edges, Layout.EDGES, settings.readOptions(chances), log);
        PriceInput prices = new PriceInput(spark, settings, log);
        if (users != null && !learning) {
            prices.open(users, settings.readOptions());
        }

        CleanGraph clean;
        boolean chancesGiven = chances != null;

        if (edgeTable != null) {
            clean = EdgeLoader.load(
                    edgeTable,
                    undirected,
                    chances,
                    settings.given(Options.PARTITIONS).orElse(0),
                    log);
        } else {
            PreparedGraph.Opened opened = PreparedGraph.open(spark, requireNonNull(graph), log);
            clean = chances == null ? opened.graph() : opened.graph().reweighed(chances);
            chancesGiven |= opened.chancesGiven();
            if (users == null && !learning) {
                prices.open(requireNonNull(graph), opened);
            }
        }
        if (clean.facts().isSynthetic()) {
            log.notice("the graph is synthetic (" + clean.facts().origin().get("name") + ")");
        }
        Features.Columns featureColumns = new FeatureColumns(
                spark,
                edges,
                edgeTable == null ? List.of() : edgeTable.facts().binding().headers(),
                users,
                settings.readOptions());
        try {
            AppliedModel applied = null;
            List<String> ofModel = new ArrayList<>();
            if (stored != null) {
                log.update("Applying the model", 0);
                Features features = new Features(clean, featureColumns);
                Model learnt = stored.read(clean, log::notice);
                applied = new AppliedModel(learnt, features, stored.times(learnt.fit()));
                clean = learnt.applyTo(features);
                learnt.fit().predictors().forEach(predictor -> ofModel.add(predictor.column()));
            }
            boolean withRows = purpose == Purpose.INSPECTING;
            GraphProfile profile = check(clean, edgeTable, log);
            List<Inspection.Source> sources = new ArrayList<>();
            sources.add(
                    edgeTable == null
                            ? new Inspection.Source("Edges", requireNonNull(graph), null, List.of())
                            : Inspection.Source.of("Edges", edgeTable, withRows));
            Table userTable = prices.table();
            if (userTable != null) {
                sources.add(Inspection.Source.of("Users", userTable, withRows));
            }
            PricedGraph priced = learning ? null : prices.price(clean);
            Supplied supplied = prices.supplied(
                    priced, chancesGiven || !clean.facts().probability().equals(Probability.WEIGHTED_CASCADE));
            return new Loaded(
                    clean,
                    priced,
                    new Inspection(
                            sources,
                            clean.facts(),
                            profile,
                            priced == null || !supplied.lackingPrices().isEmpty() ? null : PriceProfile.of(priced),
                            settings.readOptions().using(ofModel).choices()),
                    featureColumns,
                    applied,
                    supplied);
        } catch (Exception e) {
            clean.close();
            throw e;
        }
    }

    private GraphProfile check(CleanGraph clean, @Nullable Table edgeTable, RunLog log) {
        log.update("Checking the graph", 0);
        GraphProfile profile = GraphProfile.of(clean);
        if (edgeTable != null) {
            MisreadSigns.refuseTotals(clean, profile);
        }
        String name =
                edgeTable == null ? requireNonNull(graph) : edgeTable.facts().name();
        MisreadSigns.of(clean.facts(), profile).forEach(sign -> log.notice(name + ": " + sign));
        return profile;
    }
}
