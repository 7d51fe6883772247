package s3ca.report;

import java.io.IOException;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.run.result.RehearsalFolder;
import s3ca.store.Folder;

/** A rehearsal. */
public record RehearsalOutput(RehearsalFolder result, boolean csv) implements Output {
    @Override
    public Map<String, Object> summary() {
        return result.json();
    }

    @Override
    public String html() {
        return new RehearsalReport(result.rehearsal()).html();
    }

    @Override
    public Map<String, Dataset<Row>> tables() {
        return Map.of(
                "nights",
                result.nights().frame(result.spark()),
                "joins",
                result.joins().frame(result.spark()));
    }

    @Override
    public void writeTo(Folder target) throws IOException {
        result.writeTo(target, csv);
        target.text(REPORT, html());
    }
}
