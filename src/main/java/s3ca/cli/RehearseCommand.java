package s3ca.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import s3ca.options.Options;
import s3ca.report.RehearsalOutput;
import s3ca.report.RehearsalReport;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.NetworkInput;
import s3ca.run.load.NetworkSettings;
import s3ca.run.rehearse.RehearsalRun;
import s3ca.run.result.RehearsalFolder;
import s3ca.store.OutputFolder;

/** Shows what waves are worth, in simulation. */
@Command(
        name = "rehearse",
        description = "Plays the nightly loop against simulated joins, beside launching everything at once.",
        footer = {
            "  submit/s3ca rehearse --edges edges.csv --users users.csv --budget 1000 --waves 5 --runs 20",
            "  submit/s3ca rehearse --edges friends.csv --truth edges.csv --users users.csv --budget 1000"
        })
final class RehearseCommand extends WritingCommand {

    @Override
    void run(Sessions sessions) throws IOException {
        RehearsalRun run = new RehearsalRun(settings);
        run.check();
        NetworkSettings input = network();
        check(settings.orNull(Options.OUT), OutputFolder.Kind.REHEARSAL);
        try (LoadedNetwork network = new NetworkInput(sessions.get(), input, console()).loadForRun()) {
            RehearsalFolder result = run.execute(network);
            finish(
                    network.spark(),
                    OutputFolder.Kind.REHEARSAL,
                    new RehearsalOutput(result, settings.get(Options.CSV)),
                    SummaryText.of(new RehearsalReport(result.rehearsal())));
        }
    }
}
