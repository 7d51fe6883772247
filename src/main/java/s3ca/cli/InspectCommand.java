package s3ca.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import s3ca.model.Progress;
import s3ca.model.wording.Spelling;
import s3ca.run.load.NetworkInput;
import s3ca.run.settings.ScoringSettings;
import s3ca.run.settings.TableSource;

/** Says what the input is read as. */
@Command(
        name = "inspect",
        description = "Shows what the input is read as, and what a plan would lack.",
        footer = {
            "  submit/s3ca inspect --edges edges.csv --users users.csv",
            "  submit/s3ca inspect --edges table:social.friends/dt=2026-12-01 --column src=inviter"
        })
final class InspectCommand extends SparkCommand {
    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private AssumptionOptions assumed = new AssumptionOptions();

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
        ScoringSettings scoring = new ScoringSettings();
        assumed.applyTo(scoring);
        NetworkInput loader = input.loader(sessions.get(), withoutNotices);
        // A config file may name a model that is still to be learnt.
        if (assumed.model != null && !TableSource.of(assumed.model).isAbsent(Sessions.hadoopConfiguration())) {
            loader.model(assumed.model);
        }
        console().print(loader.inspect(scoring));
    }
}
