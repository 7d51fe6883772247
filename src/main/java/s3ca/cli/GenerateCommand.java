package s3ca.cli;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import s3ca.graph.GraphFacts;
import s3ca.graph.generate.Generator;
import s3ca.graph.generate.GraphRecipe;
import s3ca.model.wording.Labels;
import s3ca.store.OutputFolder;

/** Makes a synthetic graph. */
@Command(
        name = "generate",
        description = "Makes a synthetic power-law graph, in prepared form.",
        footer = {
            "  submit/s3ca generate --nodes 150 --edge-count 1200 --exponent 1.7 --clustering 0.64 --out small",
            "  submit/s3ca --driver-memory 8g generate --preset douban --out douban"
        })
final class GenerateCommand extends WritingCommand {
    @Option(
            names = "--preset",
            paramLabel = "NAME",
            order = 1,
            description = "douban or gplus: synthetic stand-ins with the sizes of those data sets.")
    private @Nullable String preset;

    @Option(names = "--nodes", paramLabel = "N", order = 2, description = "The number of users.")
    private @Nullable Integer nodes;

    @Option(
            names = "--edge-count",
            paramLabel = "N",
            order = 3,
            description = "The number of edges; a friendship is two (default 10 a user).")
    private @Nullable Long edgeCount;

    @Option(
            names = "--exponent",
            paramLabel = "X",
            order = 4,
            description = "The exponent of the degrees' power law (default 2.5).")
    private @Nullable Double exponent;

    @Option(
            names = "--clustering",
            paramLabel = "X",
            order = 5,
            description = "The mean local clustering coefficient (default 0.1).")
    private @Nullable Double clustering;

    @Option(names = "--random-seed", paramLabel = "N", order = 6, description = "The seed of the graph (default 1).")
    private Long randomSeed = 1L;

    @Override
    void run(Sessions sessions) throws IOException {
        GraphRecipe recipe = GraphRecipe.of(preset, nodes, edgeCount, exponent, clustering, randomSeed);
        OutputFolder.check(
                Sessions.hadoopConfiguration(), out(), OutputFolder.Kind.GRAPH, overwrite, inputs(Stream.of()));
        GraphFacts facts = Generator.write(sessions.get(), recipe, out(), overwrite, console());
        Map<String, Object> origin = facts.origin();
        console()
                .print(String.join(
                        "\n",
                        "Generated a synthetic graph (" + recipe.name() + ") in " + out(),
                        "  users       " + Labels.count(facts.users()),
                        "  edges       " + Labels.count(facts.edges()) + " (wanted " + Labels.count(recipe.edges())
                                + ")",
                        "  exponent    " + origin.get("exponent") + " (wanted " + recipe.exponent() + ")",
                        "  clustering  " + origin.get("clustering") + " (wanted " + recipe.clustering() + ")",
                        "  largest hub " + origin.get("largest_degree") + " friends"));
    }
}
