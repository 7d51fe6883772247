package s3ca.cli;

import java.io.IOException;
import s3ca.report.Report;
import s3ca.run.result.ResultFolder;
import s3ca.run.result.RunResult;
import s3ca.store.Folder;
import s3ca.store.OutputFolder;

/** The files of a plan or an evaluation. */
record ResultFiles(RunResult result, boolean csv) implements OutputFolder.Content {
    @Override
    public void writeTo(Folder target) throws IOException {
        new ResultFolder(result, csv).writeTo(target);
        target.text("report.html", Report.html(result, Flags.SPELLING));
    }
}
