package s3ca.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import s3ca.model.wording.Labels;
import s3ca.run.load.NetworkInput;
import s3ca.run.load.NetworkSettings;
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

    @Override
    void run(Sessions sessions) throws IOException {
        NetworkSettings input = network();
        check(out(), OutputFolder.Kind.GRAPH);
        NetworkInput.Size size = new NetworkInput(sessions.get(), input, console()).prepare(out(), overwrite());
        console()
                .print("Prepared " + Labels.count(size.users()) + " users and " + Labels.count(size.edges())
                        + " edges in " + out());
    }
}
