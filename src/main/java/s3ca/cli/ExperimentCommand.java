package s3ca.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import s3ca.experiment.Design;
import s3ca.experiment.Experiment;
import s3ca.options.Options;

/** Runs a grid of settings and algorithms. */
@Command(
        name = "experiment",
        description = "Runs the grid in --config; a rerun skips what is finished.",
        footer = {
            "  submit/s3ca experiment --config conf/experiments/quick.conf --out out/quick",
            "  submit/s3ca experiment --config conf/experiments/paper.conf --data ~/snap --out out/paper"
        })
final class ExperimentCommand extends WritingCommand {

    @Override
    void run(Sessions sessions) throws IOException {
        Design design = Design.read(
                Sessions.hadoopConfiguration(),
                settings.get(Options.CONFIG),
                settings.orNull(Options.DATA),
                settings.given(Options.GRAPHS)
                        .map(names -> List.of(names.split(",", -1)))
                        .orElse(List.of()));
        Experiment.Counts tally = new Experiment(design, sessions::get, console())
                .run(Sessions.hadoopConfiguration(), out(), overwrite());
        console()
                .print(tally.ran() + " run, " + tally.skipped() + " already finished, " + tally.failed()
                        + " failed\nWritten to " + out());
        if (tally.ran() + tally.skipped() == 0) {
            throw new IOException("every run failed");
        }
    }
}
