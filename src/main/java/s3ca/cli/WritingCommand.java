package s3ca.cli;

import java.io.IOException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.options.Options;
import s3ca.report.Output;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** A command that writes a folder. */
abstract class WritingCommand extends SparkCommand {

    /** What the command has made, once it has run. */
    @Nullable
    Output told;

    String out() {
        return settings.get(Options.OUT);
    }

    boolean overwrite() {
        return settings.get(Options.OVERWRITE);
    }

    /** Refuses a folder that cannot be written, before Spark starts. */
    void check(@Nullable String out, OutputFolder.Kind kind) throws IOException {
        if (out != null) {
            OutputFolder.check(Sessions.hadoopConfiguration(), out, kind, overwrite(), settings.inputPaths());
        }
    }

    /** Where the folder is optional: writes it if one is named, and tells the result. */
    void finish(SparkSession spark, OutputFolder.Kind kind, Output output, String summary) throws IOException {
        if (settings.has(Options.OUT)) {
            OutputFolder.write(Storage.configuration(spark), out(), kind, overwrite(), settings.inputPaths(), output);
        }
        tell(output, summary, settings.orNull(Options.OUT));
    }

    void tell(Output output, String summary, @Nullable String folder) {
        told = output;
        console().print(summary + (folder == null ? "" : "\nWritten to " + folder));
    }
}
