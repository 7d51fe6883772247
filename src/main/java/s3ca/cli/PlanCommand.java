package s3ca.cli;

import java.io.IOException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import s3ca.model.BadInputException;
import s3ca.options.Options;
import s3ca.report.Output;
import s3ca.report.ResultOutput;
import s3ca.run.load.EarlierPlan;
import s3ca.run.load.EarlierPlans;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.NetworkInput;
import s3ca.run.load.NetworkSettings;
import s3ca.run.load.PlanSettings;
import s3ca.run.plan.PlanRun;
import s3ca.run.result.RunResult;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** Finds a deployment and writes it. */
@Command(
        name = "plan",
        description = "Finds whom to seed and how many coupons each user gets.",
        footer = {
            "  submit/s3ca plan --edges edges.csv --users users.csv --budget 1000 --out out/first --csv",
            "  submit/s3ca --master yarn plan --graph hdfs:///graph --budget 1e6 --out hdfs:///plan",
            "  submit/s3ca plan --config conf/sample.conf --paper --cost-model redeemed --out out/paper"
        })
class PlanCommand extends WritingCommand {

    @Override
    void run(Sessions sessions) throws IOException {
        String out = sessions.isEmbedded() && !settings.get(Options.RESUME) ? settings.orNull(Options.OUT) : out();
        plan(sessions, EarlierPlans.read(sessions.configuration(), settings, null), out);
    }

    /** Without a folder there is no checkpoint either. */
    final void plan(Sessions sessions, EarlierPlans plans, @Nullable String out) throws IOException {
        EarlierPlan earlier = plans.binding(settings);
        PlanSettings given = new PlanSettings(settings);
        if (earlier.kept().options().isEmpty()) {
            given.checkPlan();
        }
        BadInputException.require(
                out != null || !(given.isRunning() || earlier.published()),
                Options.OUT
                        + " is required for a running campaign, since only a folder carries its books to the next night");
        NetworkSettings input = new NetworkSettings(settings);
        input.complete(earlier.kept());
        input.requireOneGraph();
        check(out, OutputFolder.Kind.RESULT);
        SparkSession spark = sessions.get();
        try (LoadedNetwork network = new NetworkInput(spark, input, console()).loadForRun();
                OutputFolder folder = out == null
                        ? null
                        : OutputFolder.open(
                                Storage.configuration(spark),
                                out,
                                OutputFolder.Kind.RESULT,
                                overwrite(),
                                settings.inputPaths())) {
            RunResult result =
                    folder == null ? PlanRun.execute(network, settings, plans) : planInto(folder, network, plans);
            Output output = new ResultOutput(
                    result, settings.get(Options.CSV), console().spelling());
            if (folder != null) {
                folder.commit(output);
            }
            tell(output, SummaryText.of(result, console().spelling()), out);
        }
    }

    private RunResult planInto(OutputFolder folder, LoadedNetwork network, EarlierPlans plans) throws IOException {
        try {
            return PlanRun.execute(
                    network, settings.set(Options.CHECKPOINT, folder.root().path(OutputFolder.CHECKPOINT)), plans);
        } catch (BadInputException e) {
            folder.abandon();
            throw e;
        }
    }
}
