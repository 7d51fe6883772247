package s3ca.experiment;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import s3ca.input.Hocon;
import s3ca.input.source.Tables;
import s3ca.model.BadInputException;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.paper.generate.GraphRecipe;
import s3ca.store.Storage;

/** An experiment as its config file describes it: graphs, and sweeps over them. */
public final class Design {
    private static final List<String> KEYS = List.of("data", "graphs", "sweeps", "defaults");
    private static final List<String> GRAPH_KEYS = List.of(
            "edges", "graph", "generate", "users", "undirected", "probability", "mu", "sigma", "budget", "source");
    private static final List<String> GENERATE_KEYS =
            List.of("preset", "nodes", "edge-count", "exponent", "clustering", "random-seed");

    private final String file;
    private final Configuration conf;
    private final Path data;
    private final Map<String, Config> graphs = new TreeMap<>();
    private final List<Sweep> sweeps = new ArrayList<>();

    private Design(String file, Configuration conf, Path data) {
        this.conf = conf;
        this.file = file;
        this.data = data;
    }

    /**
     * Reads and checks a config.
     *
     * @param data the folder of data sets; by default the config's own setting, which is relative to the config
     * @param only the graphs to keep, or none for all
     */
    public static Design read(Configuration conf, String file, @Nullable String data, List<String> only) {
        Path found = Hocon.find(conf, file);
        Config config = Hocon.read(conf, found);
        try {
            requireKnown(config.root(), KEYS);
            Path folder = found.getParent();
            Design design = new Design(
                    file,
                    conf,
                    data != null
                            ? Storage.resolve(conf, data)
                            : config.hasPath("data") ? new Path(folder, config.getString("data")) : folder);
            design.readGraphs(config.getObject("graphs"), only);
            Config defaults = config.hasPath("defaults") ? config.getConfig("defaults") : ConfigFactory.empty();
            for (String name : names(config.getObject("sweeps"))) {
                Config sweep = config.getConfig("sweeps").getConfig(name).withFallback(defaults);
                requireKnown(sweep.root(), Sweep.KEYS);
                sweep.getStringList("graphs")
                        .forEach(graph -> BadInputException.require(
                                config.getObject("graphs").containsKey(graph),
                                file + ": sweep '" + name + "' names the unknown graph '" + graph + "'"));
                design.sweeps.add(Sweep.read(name, sweep, design.graphs));
            }
            design.sweeps.removeIf(sweep -> sweep.cells().isEmpty());
            BadInputException.require(!design.sweeps.isEmpty(), file + ": no sweep has anything to run");
            design.graphs
                    .keySet()
                    .removeIf(graph -> design.sweeps.stream()
                            .flatMap(sweep -> sweep.cells().stream())
                            .noneMatch(cell -> cell.graph().equals(graph)));
            return design;
        } catch (ConfigException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    private void readGraphs(ConfigObject all, List<String> only) {
        only.forEach(name -> BadInputException.require(
                all.containsKey(name), Options.GRAPHS + ": " + file + " has no graph '" + name + "'"));
        for (String name : names(all)) {
            Config graph = all.toConfig().getConfig(name);
            requireKnown(graph.root(), GRAPH_KEYS);
            BadInputException.require(
                    Stream.of("edges", "graph", "generate")
                                    .filter(graph::hasPath)
                                    .count()
                            == 1,
                    file + ": graph '" + name + "' needs one of edges, graph and generate");
            if (graph.hasPath("generate")) {
                requireKnown(graph.getObject("generate"), GENERATE_KEYS);
                recipe(graph);
            }
            if (only.isEmpty() || only.contains(name)) {
                graphs.put(name, graph);
            }
        }
    }

    static GraphRecipe recipe(Config graph) {
        return GraphRecipe.of(settings(graph.getConfig("generate"), GENERATE_KEYS));
    }

    /** Those of some options that a config sets. */
    static Settings settings(Config config, Collection<String> names) {
        Settings settings = new Settings();
        names.stream()
                .filter(config::hasPath)
                .forEach(name -> settings.set(Options.named(name), config.getString(name)));
        return settings;
    }

    Map<String, Config> graphs() {
        return graphs;
    }

    List<Sweep> sweeps() {
        return sweeps;
    }

    /** A graph's file, which is relative to the data folder. */
    String path(Config graph, String key) {
        String name = graph.getString(key);
        return Tables.isInCatalog(name) ? name : Storage.name(conf, new Path(data, name));
    }

    /** The files that a graph is read from. */
    List<String> paths(Config graph) {
        return Stream.of("edges", "graph", "users")
                .filter(graph::hasPath)
                .map(key -> path(graph, key))
                .filter(name -> !Tables.isInCatalog(name))
                .toList();
    }

    List<String> inputs() {
        return Stream.concat(Stream.of(file), graphs.values().stream().flatMap(graph -> paths(graph).stream()))
                .toList();
    }

    /** Names become parts of file names, so they are kept plain. */
    private static List<String> names(ConfigObject object) {
        object.forEach((name, value) -> BadInputException.require(
                name.matches("[A-Za-z][A-Za-z0-9_-]*"),
                value.origin().description() + ": '" + name + "' may only hold letters, digits, - and _"));
        return object.keySet().stream().sorted().toList();
    }

    private static void requireKnown(ConfigObject object, List<String> keys) {
        object.forEach((key, value) -> BadInputException.require(
                keys.contains(key), value.origin().description() + ": unknown key '" + key + "'"));
    }
}
