package s3ca.cli;

import picocli.CommandLine.Command;
import s3ca.input.source.Tables;
import s3ca.model.Progress;
import s3ca.model.wording.Spelling;
import s3ca.options.Options;
import s3ca.run.load.NetworkInput;
import s3ca.run.load.NetworkSettings;

/** Says what the input is read as. */
@Command(
        name = "inspect",
        description = "Shows what the input is read as, and what a plan would lack.",
        footer = {
            "  submit/s3ca inspect --edges edges.csv --users users.csv",
            "  submit/s3ca inspect --edges table:social.friends/dt=2026-12-01 --column src=inviter"
        })
final class InspectCommand extends SparkCommand {

    @Override
    void run(Sessions sessions) {
        NetworkSettings input = network();
        Progress withoutNotices = new Progress() {
            @Override
            public void update(String task, double done) {
                console().update(task, done);
            }

            /** They are part of the result. */
            @Override
            public void notice(String message) {}

            @Override
            public Spelling spelling() {
                return Flags.SPELLING;
            }
        };

        // A config file may name a model that is still to be learnt.
        if (Tables.isAbsent(Sessions.hadoopConfiguration(), input.orNull(Options.MODEL))) {
            input.clear(Options.MODEL);
        }
        console().print(new NetworkInput(sessions.get(), input, withoutNotices).inspect());
    }
}
