package s3ca.run.result;

import s3ca.analysis.Summary;

/** What a plan or an evaluation gives: the figures, how they came about, and the tables. */
public record RunResult(Summary summary, RunDetails details, ResultTables tables) {
    /** Only the tables keep the ids, so no report or summary can print one unasked. */
    public RunResult {
        summary = details.namesUsers() ? summary : summary.renaming(tables.names());
    }
}
