package s3ca.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import s3ca.model.wording.Options;
import s3ca.report.Output;
import s3ca.run.settings.TableSource;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** A command that writes a folder. */
abstract class WritingCommand extends SparkCommand {
    @Option(names = "--out", paramLabel = "DIR", order = 0, description = "The folder to write.")
    @Nullable
    String out;

    @Option(
            names = "--overwrite",
            order = 900,
            description = "Replace a finished folder, once the new content is whole.")
    boolean overwrite;

    /** What the command has made, once it has run. */
    @Nullable
    Output told;

    String out() {
        return Converters.required(out, Options.OUT.toString());
    }

    /** These inputs and the config file, which the output folder must not hold. */
    List<String> inputs(Stream<@Nullable String> paths, @Nullable TableSource... tables) {
        return Stream.concat(Stream.concat(paths, Converters.paths(tables)), Stream.ofNullable(config))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Where the folder is optional: refuses one that cannot be written, before Spark starts. */
    void checkIfNamed(OutputFolder.Kind kind, List<String> inputs) throws IOException {
        if (out != null) {
            OutputFolder.check(Sessions.hadoopConfiguration(), out, kind, overwrite, inputs);
        }
    }

    /** Where the folder is optional: writes it if one is named, and tells the result. */
    void finish(SparkSession spark, OutputFolder.Kind kind, List<String> inputs, Output output, String summary)
            throws IOException {
        if (out != null) {
            OutputFolder.write(Storage.configuration(spark), out, kind, overwrite, inputs, output);
        }
        tell(output, summary, out);
    }

    void tell(Output output, String summary, @Nullable String folder) {
        told = output;
        console().print(summary + (folder == null ? "" : "\nWritten to " + folder));
    }
}
