package s3ca.report;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.model.wording.Spelling;
import s3ca.run.result.ResultFolder;
import s3ca.run.result.RunResult;
import s3ca.run.result.SummaryJson;
import s3ca.store.Folder;

/** A plan or an evaluation. */
public record ResultOutput(RunResult result, boolean csv, Spelling spelling) implements Output {
    @Override
    public Map<String, Object> summary() {
        return SummaryJson.of(result);
    }

    @Override
    public String html() {
        return Report.html(result, spelling);
    }

    @Override
    public Map<String, Dataset<Row>> tables() {
        Map<String, Dataset<Row>> tables =
                new HashMap<>(Map.of("deployment", result.tables().deployment()));
        result.tables().frontier().ifPresent(frame -> tables.put("frontier", frame));
        result.tables().changes().ifPresent(frame -> tables.put("changes", frame));
        return tables;
    }

    @Override
    public void writeTo(Folder target) throws IOException {
        new ResultFolder(result, csv).writeTo(target);
        target.text(REPORT, html());
    }
}
