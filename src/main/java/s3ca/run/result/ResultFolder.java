package s3ca.run.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import s3ca.campaign.CampaignFolder;
import s3ca.run.Threads;
import s3ca.run.load.Exclusions;
import s3ca.run.load.KeptSettings;
import s3ca.spark.JobDescription;
import s3ca.store.Folder;
import s3ca.store.OutputFolder;
import s3ca.store.RowSource;

/** The files of a plan or an evaluation, but for its report. */
public record ResultFolder(RunResult result, boolean csv) implements OutputFolder.Content {

    @Override
    public void writeTo(Folder target) throws IOException {
        ResultTables tables = result.tables();
        Optional<CampaignFolder.Stored> books = tables.books();
        tables(
                tables.spark(),
                target,
                List.of(
                        new NamedTable("deployment", Optional.of(tables.deploymentRows()), csv),
                        new NamedTable("frontier", tables.frontierRows(), false),
                        new NamedTable("changes", tables.changeRows(), csv),
                        new NamedTable(Exclusions.TABLE, tables.excludedRows(), false),
                        new NamedTable(CampaignFolder.LEDGER, books.map(CampaignFolder.Stored::ledger), false)));
        if (books.isPresent()) {
            target.json(CampaignFolder.FACTS, books.get().facts());
        }
        target.json(KeptSettings.FILE, result.details().kept().json());
        target.json("summary.json", SummaryJson.of(result));
    }

    /** A table to write if there is one. */
    record NamedTable(String name, Optional<RowSource> rows, boolean alsoCsv) {}

    /** Writes them side by side: each is one task. */
    static void tables(SparkSession spark, Folder target, List<NamedTable> all) throws IOException {
        try {
            Threads.map(all.size(), all.size(), number -> {
                NamedTable table = all.get(number);
                table.rows().ifPresent(rows -> write(spark, target, table, rows));
                return table;
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static void write(SparkSession spark, Folder target, NamedTable table, RowSource rows) {
        try (JobDescription jobs = new JobDescription(spark)) {
            jobs.set("Writing the " + table.name());
            target.parquet(table.name(), spark, rows);
            if (table.alsoCsv()) {
                target.csv(table.name() + ".csv", rows);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
