package s3ca.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import s3ca.model.wording.Labels;
import s3ca.run.load.NetworkInput;
import s3ca.store.OutputFolder;

/** Stores a cleaned graph. */
@Command(
        name = "prepare",
        description = "Cleans and partitions a graph once, so that planning on it is cheap.",
        footer = {
            "  submit/s3ca prepare --edges edges.txt.gz --undirected --out graph",
            "  submit/s3ca plan --graph graph --users today.csv --budget 1e6 --out plan"
        })
final class PrepareCommand extends WritingCommand {
    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    void run(Sessions sessions) throws IOException {
        OutputFolder.check(
                Sessions.hadoopConfiguration(), out(), OutputFolder.Kind.GRAPH, overwrite, inputs(input.paths()));
        NetworkInput.Size size = input.loader(sessions.get(), console()).prepare(out(), overwrite);
        console()
                .print("Prepared " + Labels.count(size.users()) + " users and " + Labels.count(size.edges())
                        + " edges in " + out());
    }
}
