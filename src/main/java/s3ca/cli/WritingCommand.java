package s3ca.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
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

    String out() {
        return Converters.required(out, "--out");
    }

    /** These inputs and the config file, which the output folder must not hold. */
    List<String> inputs(Stream<@Nullable String> paths) {
        return Stream.concat(paths, Stream.ofNullable(config))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Where the folder is optional: refuses one that cannot be written, before Spark starts. */
    void checkIfNamed(OutputFolder.Kind kind, List<String> inputs) throws IOException {
        if (out != null) {
            OutputFolder.check(Sessions.hadoopConfiguration(), out, kind, overwrite, inputs);
        }
    }

    /** Where the folder is optional: writes it if one is named, and prints the summary. */
    void finish(
            SparkSession spark,
            OutputFolder.Kind kind,
            List<String> inputs,
            OutputFolder.Content content,
            String summary)
            throws IOException {
        if (out != null) {
            try (OutputFolder folder = OutputFolder.open(Storage.configuration(spark), out, kind, overwrite, inputs)) {
                folder.commit(content);
            }
        }
        console().print(summary + (out == null ? "" : "\nWritten to " + out));
    }
}
