package s3ca.cli;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import s3ca.model.BadInputException;
import s3ca.model.Limits;
import s3ca.model.Terms;
import s3ca.model.wording.Options;
import s3ca.report.ResultOutput;
import s3ca.run.evaluate.EvaluateRun;
import s3ca.run.load.EarlierPlan;
import s3ca.run.load.KeptInput;
import s3ca.run.load.KeptSettings;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.NetworkInput;
import s3ca.run.result.RunResult;
import s3ca.run.settings.TableSource;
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
    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private ScoringOptions scoring = new ScoringOptions();

    @Mixin
    private RunningOptions running = new RunningOptions();

    @Option(
            names = "--deployment",
            paramLabel = "PATH",
            order = 1,
            description = "A plan's folder, or a table of id, is_seed, coupons.")
    private @Nullable TableSource deployment;

    @Option(
            names = "--coupons-for-all",
            paramLabel = "N|unlimited",
            order = 2,
            description = "Coupons for every user without a row in --deployment.")
    private @Nullable String couponsForAll;

    @Override
    void run(Sessions sessions) throws IOException {
        EvaluateRun evaluation = new EvaluateRun(
                scoring.settings(), Converters.required(deployment, Options.DEPLOYMENT.toString()), couponsForAll());
        running.applyTo(evaluation.scoring());
        KeptSettings kept = EarlierPlan.of(sessions.configuration(), evaluation.source(), evaluation.scoring())
                .kept();
        if (kept.options().isEmpty()) {
            evaluation.scoring().check();
        }
        List<String> inputs = inputs(
                Stream.concat(input.paths(kept), Stream.ofNullable(scoring.assumed.model)),
                scoring.terms.offers,
                deployment,
                running.joined);
        checkIfNamed(OutputFolder.Kind.RESULT, inputs);
        SparkSession spark = sessions.get();
        NetworkInput loader = input.loader(spark, console(), scoring);
        // A plan is often scored on other tables, such as those with the true chances, of which its own say nothing.
        if (running.joined != null || !KeptInput.namesOtherTables(loader, kept)) {
            KeptInput.inherit(loader, kept);
        }
        try (LoadedNetwork network = loader.loadForRun()) {
            RunResult result = evaluation.execute(network);
            finish(
                    spark,
                    OutputFolder.Kind.RESULT,
                    inputs,
                    new ResultOutput(result, scoring.csv, console().spelling()),
                    SummaryText.of(result, console().spelling()));
        }
    }

    private int couponsForAll() {
        return couponsForAll == null
                ? Terms.PERSONAL
                : Limits.parse(couponsForAll)
                        .orElseThrow(() -> new BadInputException(
                                Options.COUPONS_FOR_ALL + " must be a whole number or 'unlimited'"));
    }
}
