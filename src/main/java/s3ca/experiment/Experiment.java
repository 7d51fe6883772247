package s3ca.experiment;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.Refusals;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.PlannerKind;
import s3ca.options.Settings;
import s3ca.paper.generate.Generator;
import s3ca.paper.generate.GraphRecipe;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.NetworkInput;
import s3ca.run.load.NetworkSettings;
import s3ca.run.plan.PlanRun;
import s3ca.store.Folder;
import s3ca.store.OutputFolder;

/** Runs a design in one Spark application. Each graph is loaded once, and each run is stored as soon as it ends. */
public final class Experiment {
    /** How many runs were made now, found finished, or failed. */
    public record Counts(int ran, int skipped, int failed) {}

    private static final Logger LOG = LoggerFactory.getLogger(Experiment.class);

    private record Run(Cell cell, PlannerKind algorithm) {}

    private final Design design;
    private final Supplier<SparkSession> spark;
    private final Progress progress;
    private final Map<Run, ResultRow> rows = new HashMap<>();
    private final List<Run> runs;

    public Experiment(Design design, Supplier<SparkSession> spark, Progress progress) {
        this.design = design;
        this.spark = spark;
        this.progress = progress;
        runs = design.sweeps().stream().flatMap(Experiment::runsOf).distinct().toList();
    }

    /** Runs what is missing or failed, or with {@code afresh} everything, and writes the tables and plots. */
    public Counts run(Configuration conf, String out, boolean afresh) throws IOException {
        try (OutputFolder folder = OutputFolder.open(conf, out, OutputFolder.Kind.EXPERIMENT, true, design.inputs())) {
            CellStore store = new CellStore(folder.root(), design);
            if (afresh) {
                store.clear();
            }
            for (Run run : runs) {
                store.find(run.cell(), run.algorithm()).ifPresent(row -> rows.put(run, row));
            }
            int skipped = rows.size();
            for (String graph : design.graphs().keySet()) {
                List<Run> missing = runs.stream()
                        .filter(run -> run.cell().graph().equals(graph) && !rows.containsKey(run))
                        .toList();
                if (!missing.isEmpty()) {
                    runGraph(graph, missing, store, folder.root());
                }
            }
            folder.commit(target -> {
                ResultTable.write(
                        spark.get(), target, runs.stream().map(this::row).toList());
                ExperimentPage.write(
                        target, design, sweep -> runsOf(sweep).map(this::row).toList(), progress);
            });
            int failed =
                    (int) rows.values().stream().filter(row -> !row.succeeded()).count();
            return new Counts(runs.size() - skipped - failed, skipped, failed);
        }
    }

    private static Stream<Run> runsOf(Sweep sweep) {
        return sweep.cells().stream()
                .flatMap(cell -> sweep.algorithms().stream().map(algorithm -> new Run(cell, algorithm)));
    }

    private void runGraph(String name, List<Run> missing, CellStore store, Folder root) throws IOException {
        Config graph = requireNonNull(design.graphs().get(name));
        try (LoadedNetwork network = load(name, graph, root)) {
            for (List<Run> samePrices : missing.stream()
                    .collect(Collectors.groupingBy(
                            run -> run.cell().priceKey(), LinkedHashMap::new, Collectors.toList()))
                    .values()) {
                try (LoadedNetwork repriced = graph.hasPath("users")
                        ? null
                        : network.withPrices(samePrices.get(0).cell().prices(graph))) {
                    for (Run run : samePrices) {
                        progress.update("Experiment", (double) rows.size() / runs.size());
                        record(run, attempt(run, repriced == null ? network : repriced), store);
                    }
                } catch (BadInputException e) {
                    fail(samePrices, reason(e), store);
                }
            }
        } catch (BadInputException e) {
            fail(missing, reason(e) + (graph.hasPath("source") ? " (" + graph.getString("source") + ")" : ""), store);
        }
    }

    private ResultRow attempt(Run run, LoadedNetwork network) {
        LOG.info("Running {} on {}", Labels.of(run.algorithm()), run.cell().identity());
        try {
            return ResultRow.of(
                    run.cell(),
                    run.algorithm(),
                    PlanRun.execute(network, run.cell().settings(run.algorithm())));
        } catch (Exception e) {
            if (spark.get().sparkContext().isStopped()) {
                throw e;
            }
            LOG.warn("The run failed", e);
            progress.notice(run.cell().graph() + ", " + Labels.of(run.algorithm()) + ", budget "
                    + Labels.amount(run.cell().budget()) + " failed: " + reason(e));
            return ResultRow.failed(run.cell(), run.algorithm(), reason(e));
        }
    }

    private String reason(Exception cause) {
        return (cause instanceof BadInputException refusal
                        ? Refusals.message(refusal, progress.spelling())
                        : cause.toString())
                .lines()
                .findFirst()
                .orElse("");
    }

    private void fail(List<Run> affected, String cause, CellStore store) throws IOException {
        progress.notice(affected.size() + " run(s) on " + affected.get(0).cell().graph() + " failed: " + cause);
        for (Run run : affected) {
            record(run, ResultRow.failed(run.cell(), run.algorithm(), cause), store);
        }
    }

    private void record(Run run, ResultRow row, CellStore store) throws IOException {
        store.put(row);
        rows.put(run, row);
    }

    private LoadedNetwork load(String name, Config graph, Folder root) throws IOException {
        Settings input = Design.settings(
                graph, graph.hasPath("edges") ? List.of("probability", "undirected") : List.of("probability"));
        if (graph.hasPath("generate")) {
            GraphRecipe recipe = Design.recipe(graph);
            Folder generated =
                    new Folder(root.files(), root.path("graphs/" + name + "-" + CellStore.digest(recipe.toString())));
            if (!OutputFolder.isComplete(generated)) {
                Generator.write(spark.get(), recipe, generated.folder().toString(), false, progress);
            }
            input.set(Options.GRAPH, generated.folder());
        }
        Stream.of("edges", "graph", "users")
                .filter(graph::hasPath)
                .forEach(key -> input.set(Options.named(key), design.path(graph, key)));
        return new NetworkInput(spark.get(), new NetworkSettings(input), Progress.SILENT).load();
    }

    private ResultRow row(Run run) {
        return requireNonNull(rows.get(run)).beside(rows.get(new Run(run.cell(), PlannerKind.OPTIMAL)));
    }
}
