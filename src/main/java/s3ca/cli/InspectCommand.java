package s3ca.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import s3ca.model.Progress;
import s3ca.model.wording.Spelling;

/** Says what the input is read as. */
@Command(
        name = "inspect",
        description = "Shows what the input is read as, without planning.",
        footer = {
            "  submit/s3ca inspect --edges edges.csv --users users.csv",
            "  submit/s3ca inspect --edges table:social.friends/dt=2026-12-01 --column src=inviter"
        })
final class InspectCommand extends SparkCommand {
    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    void run(Sessions sessions) {
        input.check();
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
        console().print(input.loader(sessions.get(), withoutNotices).inspect());
    }
}
