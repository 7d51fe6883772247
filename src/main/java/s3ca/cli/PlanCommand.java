package s3ca.cli;

import static s3ca.cli.Converters.ifSet;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import s3ca.model.BadInputException;
import s3ca.model.wording.Options;
import s3ca.report.Output;
import s3ca.report.ResultOutput;
import s3ca.run.load.EarlierPlan;
import s3ca.run.load.KeptInput;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.NetworkInput;
import s3ca.run.plan.PlanRun;
import s3ca.run.result.RunResult;
import s3ca.run.settings.PlanSettings;
import s3ca.run.settings.ScoringSettings;
import s3ca.run.settings.TableSource;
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
    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private ScoringOptions scoring = new ScoringOptions();

    @Mixin
    private PlanOptions options = new PlanOptions();

    @Mixin
    private RunningOptions running = new RunningOptions();

    @Option(names = "--certify", order = 32, description = "Prove an upper bound on the benefit of any deployment.")
    private boolean certify;

    @Option(
            names = "--previous",
            paramLabel = "DIR",
            order = 40,
            description = "An earlier plan to start from and compare with.")
    private @Nullable TableSource previous;

    @Option(names = "--resume", order = 201, description = "Go on from the checkpoint that a killed run left in --out.")
    boolean resume;

    @Option(
            names = "--launch",
            paramLabel = "SHARE",
            order = 53,
            description = "The share of the money left to commit now (default 1).")
    private @Nullable Double launch;

    @Override
    void run(Sessions sessions) throws IOException {
        plan(sessions, settings(), sessions.isEmbedded() && !resume ? out : out());
    }

    /** As the options have them. */
    final PlanSettings settings() {
        ScoringSettings shared = scoring.settings();
        running.applyTo(shared);
        PlanSettings settings = options.settings(shared);
        ifSet(previous, settings::previous);
        ifSet(launch, settings::launch);
        settings.certify(certify);
        return settings;
    }

    /** Without a folder there is no checkpoint either. */
    final void plan(Sessions sessions, PlanSettings settings, @Nullable String out) throws IOException {
        EarlierPlan earlier = EarlierPlan.of(sessions.configuration(), settings);
        if (earlier.kept().options().isEmpty()) {
            settings.check();
        }
        BadInputException.require(
                out != null || !(settings.isRunning() || earlier.published()),
                Options.OUT
                        + " is required for a running campaign, since only a folder carries its books to the next night");
        List<String> inputs = inputs(
                Stream.concat(input.paths(earlier.kept()), Stream.ofNullable(scoring.assumed.model)),
                scoring.terms.offers,
                settings.previous,
                options.exclude,
                settings.scoring.running.joined);
        if (out != null) {
            OutputFolder.check(Sessions.hadoopConfiguration(), out, OutputFolder.Kind.RESULT, overwrite, inputs);
        }
        SparkSession spark = sessions.get();
        NetworkInput loader = input.loader(spark, console(), scoring);
        KeptInput.inherit(loader, earlier.kept());
        try (LoadedNetwork network = loader.loadForRun();
                OutputFolder folder = out == null
                        ? null
                        : OutputFolder.open(
                                Storage.configuration(spark), out, OutputFolder.Kind.RESULT, overwrite, inputs)) {
            RunResult result =
                    folder == null ? PlanRun.execute(network, settings) : planInto(folder, network, settings);
            Output output = new ResultOutput(result, scoring.csv, console().spelling());
            if (folder != null) {
                folder.commit(output);
            }
            tell(output, SummaryText.of(result, console().spelling()), out);
        }
    }

    private RunResult planInto(OutputFolder folder, LoadedNetwork network, PlanSettings settings) throws IOException {
        try {
            settings.checkpoint(folder.root().path(OutputFolder.CHECKPOINT).toString(), resume);
            return PlanRun.execute(network, settings);
        } catch (BadInputException e) {
            folder.abandon();
            throw e;
        }
    }
}
