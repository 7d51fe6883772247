package s3ca.cli;

import java.io.IOException;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import s3ca.options.Options;
import s3ca.report.ModelOutput;
import s3ca.run.learn.LearnRun;
import s3ca.run.load.NetworkInput;
import s3ca.run.load.NetworkSettings;
import s3ca.run.result.LearnSummary;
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

    @Override
    void run(Sessions sessions) throws IOException {
        LearnRun.check(settings);
        NetworkSettings input = network();
        check(out(), OutputFolder.Kind.MODEL);
        SparkSession spark = sessions.get();
        boolean csv = settings.get(Options.CSV);
        LearnSummary summary = new LearnRun(new NetworkInput(spark, input, console()))
                .execute(out(), overwrite(), ModelOutput.extras(spark, csv));
        tell(
                new ModelOutput(summary, spark, Storage.resolve(Storage.configuration(spark), out()), csv),
                SummaryText.of(summary),
                out());
    }
}
