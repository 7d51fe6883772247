package s3ca.cli;

import java.io.IOException;
import java.util.Map;
import picocli.CommandLine.Command;
import s3ca.graph.GraphFacts;
import s3ca.model.wording.Labels;
import s3ca.paper.generate.Generator;
import s3ca.paper.generate.GraphRecipe;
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

    @Override
    void run(Sessions sessions) throws IOException {
        GraphRecipe recipe = GraphRecipe.of(settings);
        check(out(), OutputFolder.Kind.GRAPH);
        GraphFacts facts = Generator.write(sessions.get(), recipe, out(), overwrite(), console());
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
