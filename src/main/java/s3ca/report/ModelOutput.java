package s3ca.report;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import s3ca.run.learn.LearnRun;
import s3ca.run.result.LearnSummary;
import s3ca.store.Folder;
import s3ca.store.Storage;

/** A model. Its tables are too large to hold, so they are read from the folder that they were stored in, and only the rest is written here. */
public record ModelOutput(LearnSummary learnt, SparkSession spark, Path folder, boolean csv) implements Output {
    /** For {@link LearnRun#execute}. */
    public static LearnRun.Extras extras(SparkSession spark, boolean csv) {
        return (target, learnt) -> new ModelOutput(learnt, spark, target.folder(), csv).writeTo(target);
    }

    @Override
    public Map<String, Object> summary() {
        return learnt.json();
    }

    @Override
    public String html() {
        return ModelReport.html(learnt);
    }

    @Override
    public Map<String, Dataset<Row>> tables() {
        return Map.of("edges", table("edges"), "users", table("users"));
    }

    @Override
    public void writeTo(Folder target) throws IOException {
        target.text(REPORT, html());
        if (csv) {
            copyAsCsv(target, "edges.csv", table("edges").orderBy("src", "dst"));
            copyAsCsv(target, "users.csv", table("users").orderBy("id"));
        }
    }

    private Dataset<Row> table(String name) {
        return spark.read().parquet(Storage.literal(new Path(folder, name)));
    }

    private static void copyAsCsv(Folder target, String name, Dataset<Row> rows) throws IOException {
        target.csv(name, List.of(rows.columns()), rows::toLocalIterator);
    }
}
