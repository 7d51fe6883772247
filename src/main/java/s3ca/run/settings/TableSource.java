package s3ca.run.settings;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.input.typed.FrameTable;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;
import s3ca.store.DatedPlans;
import s3ca.store.Folder;
import s3ca.store.Json;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;
import s3ca.store.SummaryFile;

/** A table to read: a path, or else a data frame. */
public record TableSource(@Nullable String path, @Nullable Dataset<Row> frame) {
    private static final String FRAME = "(data frame)";

    public static TableSource of(String path) {
        return new TableSource(path, null);
    }

    public static TableSource of(Dataset<Row> frame) {
        return new TableSource(null, frame);
    }

    /** The table that an earlier run was given as a setting, by its name. */
    public static TableSource kept(Options setting, String name) {
        BadInputException.require(
                !name.equals(FRAME),
                "the earlier plan had a data frame as " + setting + ", which could not be kept; give it again");
        return of(name);
    }

    /** Whether this is the path of a plain file or folder that does not exist. */
    public boolean isAbsent(Configuration conf) {
        return path != null
                && !Tables.isInCatalog(path)
                && !path.contains("*")
                && !Storage.exists(conf, Storage.resolve(conf, path));
    }

    public String name() {
        return path == null ? FRAME : path;
    }

    public Table open(SparkSession spark, Layout layout, ReadOptions options, Progress progress) {
        Reading reading = new Reading(layout, options, progress::notice);
        return frame == null
                ? Tables.open(spark, requireNonNull(path), reading)
                : FrameTable.of(frame, "the " + Labels.of(layout) + " table", "data frame", reading);
    }

    /** Where the whole content is, if this names the folder of a plan or a pointer to one. */
    public Optional<Path> planFolder(Configuration conf) {
        if (path == null || Tables.isInCatalog(path)) {
            return Optional.empty();
        }
        try {
            Path given = Storage.resolve(conf, path);
            FileSystem files = Storage.fileSystem(conf, given);
            Path folder = DatedPlans.follow(files, given);
            if (!OutputFolder.holdsResult(new Folder(files, folder))) {
                return Optional.empty();
            }
            Path whole = OutputFolder.finished(conf, Storage.name(conf, folder), "summary.json", "a plan");
            Json.read(conf, new Path(whole, "summary.json"), SummaryFile.FORMAT_VERSION);
            return Optional.of(whole);
        } catch (IOException e) {
            throw new BadInputException(path + ": cannot be read: " + e.getMessage(), e);
        }
    }
}
