package s3ca.cli;

import static s3ca.cli.Converters.ifSet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import s3ca.model.BadInputException;
import s3ca.model.wording.Options;
import s3ca.report.ModelOutput;
import s3ca.run.learn.LearnRun;
import s3ca.run.result.LearnSummary;
import s3ca.run.settings.TableSource;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** Learns the chances from history. */
@Command(
        name = "learn",
        description =
                "Learns the chance of each referral, who accepts and who comes unasked, from a log of joins or from invitations.",
        footer = {
            "  submit/s3ca learn --edges friends.csv --log joins.csv --out model",
            "  submit/s3ca plan --edges friends.csv --model model --users users.csv --budget 1e5 --out plan"
        })
final class LearnCommand extends WritingCommand {
    @Mixin
    private InputOptions input = new InputOptions();

    @Option(
            names = "--log",
            paramLabel = "PATH",
            order = 1,
            description = "Who joined when: id, time; optionally campaign, referrer, coupons.")
    private @Nullable TableSource log;

    @Option(
            names = "--invitations",
            paramLabel = "PATH",
            order = 2,
            description =
                    "Invitations and their outcomes: src, dst, accepted; optionally time. A log can stand in for accepted.")
    private @Nullable TableSource invitations;

    @Option(
            names = "--outreach",
            paramLabel = "PATH",
            order = 3,
            description = "Whom the company itself invited: id, accepted; optionally campaign.")
    private @Nullable TableSource outreach;

    @Option(
            names = "--feature",
            paramLabel = "COLUMN",
            order = 4,
            description =
                    "A column of the edges, --users, the log or the invitations that may bear on the chances, such as the reward. May be repeated.")
    private List<String> features = new ArrayList<>();

    @Option(
            names = "--as-of",
            paramLabel = "TIME",
            order = 5,
            description = "When the history ends, as the log writes times (default: its last join).")
    private @Nullable String asOf;

    @Option(
            names = "--duration",
            paramLabel = "T",
            order = 6,
            description = "How long each past campaign ran from its first join, in days or the log's unit.")
    private @Nullable Double duration;

    @Mixin
    private DateOrderOption dateOrder = new DateOrderOption();

    @Mixin
    private NobodyOption nobody = new NobodyOption();

    @Mixin
    private NameUsersOption nameUsers = new NameUsersOption();

    @Option(names = "--csv", order = 899, description = "Also write edges.csv and users.csv.")
    private boolean csv;

    @Override
    void run(Sessions sessions) throws IOException {
        BadInputException.require(
                log != null || invitations != null, "give " + Options.LOG + " or " + Options.INVITATIONS + ", or both");
        OutputFolder.check(
                Sessions.hadoopConfiguration(),
                out(),
                OutputFolder.Kind.MODEL,
                overwrite,
                inputs(input.paths(), log, invitations, outreach));
        SparkSession spark = sessions.get();
        LearnRun run = new LearnRun(input.loader(spark, console()));
        ifSet(log, run::log);
        ifSet(invitations, run::invitations);
        ifSet(outreach, run::outreach);
        ifSet(asOf, run::asOf);
        ifSet(duration, run::duration);
        ifSet(dateOrder.value, run::dateOrder);
        run.nameUsers(nameUsers.value);
        features.forEach(run::feature);
        nobody.values.forEach(run::nobody);
        LearnSummary summary = run.execute(out(), overwrite, ModelOutput.extras(spark, csv));
        tell(
                new ModelOutput(summary, spark, Storage.resolve(Storage.configuration(spark), out()), csv),
                SummaryText.of(summary),
                out());
    }
}
