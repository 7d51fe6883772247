package s3ca.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import s3ca.options.Options;
import s3ca.report.ResultOutput;
import s3ca.run.evaluate.EvaluateRun;
import s3ca.run.load.EarlierPlan;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.NetworkInput;
import s3ca.run.load.NetworkSettings;
import s3ca.run.load.PlanSettings;
import s3ca.run.result.RunResult;
import s3ca.store.OutputFolder;

/** Scores a deployment that is given. */
@Command(
        name = "evaluate",
        description = "Scores any deployment in fresh worlds.",
        footer = {
            "  submit/s3ca evaluate --edges edges.csv --users users.csv --deployment mine.csv",
            "  submit/s3ca evaluate --graph graph --deployment out/first --eval-worlds 1e5 --out out/check"
        })
final class EvaluateCommand extends WritingCommand {

    @Override
    void run(Sessions sessions) throws IOException {
        EarlierPlan earlier = EarlierPlan.toEvaluate(sessions.configuration(), settings);
        if (earlier.kept().options().isEmpty()) {
            new PlanSettings(settings).checkScoring();
        }
        NetworkSettings input = new NetworkSettings(settings);
        // A plan is often scored on other tables, such as those with the true chances, of which its own say nothing.
        if (settings.has(Options.JOINED) || !input.namesOtherTables(earlier.kept())) {
            input.complete(earlier.kept());
        }
        input.requireOneGraph();
        check(settings.orNull(Options.OUT), OutputFolder.Kind.RESULT);
        try (LoadedNetwork network = new NetworkInput(sessions.get(), input, console()).loadForRun()) {
            RunResult result = EvaluateRun.execute(network, settings, earlier);
            finish(
                    network.spark(),
                    OutputFolder.Kind.RESULT,
                    new ResultOutput(
                            result, settings.get(Options.CSV), console().spelling()),
                    SummaryText.of(result, console().spelling()));
        }
    }
}
