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
import s3ca.report.RehearsalOutput;
import s3ca.report.RehearsalReport;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.rehearse.RehearsalRun;
import s3ca.run.result.RehearsalFolder;
import s3ca.run.settings.TableSource;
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
    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private ScoringOptions scoring = new ScoringOptions();

    @Mixin
    private PlanOptions options = new PlanOptions();

    @Option(
            names = "--waves",
            paramLabel = "N",
            order = 1,
            description = "Nights that each launch an even share (default 5).")
    private @Nullable Integer waves;

    @Option(
            names = "--runs",
            paramLabel = "N",
            order = 2,
            description = "Campaigns to play (default 10). Each takes a plan for each later wave.")
    private @Nullable Integer runs;

    @Option(
            names = "--gap",
            paramLabel = "TIME",
            order = 3,
            description = "From one wave to the next (default: three times --delay).")
    private @Nullable Double gap;

    @Option(
            names = "--truth",
            paramLabel = "EDGES",
            order = 4,
            description = "Edges with the chances to simulate (default: those that are planned on).")
    private @Nullable TableSource truth;

    @Override
    void run(Sessions sessions) throws IOException {
        RehearsalRun run = new RehearsalRun(options.settings(scoring.settings()));
        ifSet(waves, run::waves);
        ifSet(runs, run::runs);
        ifSet(gap, run::gap);
        ifSet(truth, run::truth);
        run.check();
        List<String> inputs = inputs(
                Stream.concat(input.paths(), Stream.ofNullable(scoring.assumed.model)),
                scoring.terms.offers,
                options.exclude,
                truth);
        checkIfNamed(OutputFolder.Kind.REHEARSAL, inputs);
        SparkSession spark = sessions.get();
        try (LoadedNetwork network = input.loader(spark, console(), scoring).loadForRun()) {
            RehearsalFolder result = run.execute(network);
            finish(
                    spark,
                    OutputFolder.Kind.REHEARSAL,
                    inputs,
                    new RehearsalOutput(result, scoring.csv),
                    SummaryText.of(new RehearsalReport(result.rehearsal())));
        }
    }
}
