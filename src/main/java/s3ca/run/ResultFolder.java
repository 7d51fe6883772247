package s3ca.run;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.campaign.CampaignFolder;
import s3ca.spark.JobDescription;
import s3ca.store.Folder;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** The files of a plan or an evaluation, but for its report. */
public record ResultFolder(RunResult result, boolean csv) implements OutputFolder.Content {
    /** Writes a folder of its own. */
    public void store(String name, boolean overwrite) throws IOException {
        Configuration conf = Storage.configuration(result.tables().spark());
        try (OutputFolder folder = OutputFolder.open(conf, name, OutputFolder.Kind.RESULT, overwrite, List.of())) {
            folder.commit(this);
        }
    }

    @Override
    public void writeTo(Folder target) throws IOException {
        ResultTables tables = result.tables();
        table(target, "deployment", Optional.of(tables.deployment()), csv);
        table(target, "frontier", tables.frontier(), false);
        table(target, "changes", tables.changes(), csv);
        table(target, CampaignFolder.LEDGER, tables.ledger(), false);
        if (tables.state().isPresent()) {
            target.json(
                    CampaignFolder.FACTS, CampaignFolder.facts(tables.state().get()));
        }
        target.json("summary.json", SummaryJson.of(result));
    }

    static void table(Folder target, String name, Optional<Dataset<Row>> ifAny, boolean alsoCsv) throws IOException {
        if (ifAny.isEmpty()) {
            return;
        }
        Dataset<Row> table = ifAny.get();
        try (JobDescription jobs = new JobDescription(table.sparkSession())) {
            jobs.set("Writing the " + name);
            target.parquet(name, table.coalesce(1));
            if (alsoCsv) {
                target.csv(name + ".csv", List.of(table.columns()), table::toLocalIterator);
            }
        }
    }
}
