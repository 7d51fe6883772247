package s3ca.report;

import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.store.OutputFolder;

/** All that a run gives its user: tables, a summary and a report, in memory or as the files of a folder. */
public interface Output extends OutputFolder.Content {
    String REPORT = "report.html";

    /** The content of {@code summary.json}. */
    Map<String, Object> summary();

    /** The report, as one page. */
    String html();

    /** By the names of their folders. */
    Map<String, Dataset<Row>> tables();
}
