package s3ca.input.source;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.input.DataFile;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.Table;
import s3ca.input.detect.PartHead;
import s3ca.input.detect.TableNames;
import s3ca.input.detect.TextHeads;
import s3ca.input.detect.UnusedColumns;
import s3ca.input.typed.FrameTable;
import s3ca.input.typed.ParquetTable;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.wording.Labels;
import s3ca.options.TableSource;
import s3ca.spark.Failures;
import s3ca.store.Storage;

/** Opens the table that a name stands for. */
public final class Tables {
    private final SparkSession spark;
    private final TableName name;
    private final Reading reading;

    private Tables(SparkSession spark, TableName name, Reading reading) {
        this.spark = spark;
        this.name = name;
        this.reading = reading;
    }

    /** Opens a table of the catalog, a warehouse table's folder, a file or a folder of part files. */
    public static Table open(SparkSession spark, String name, Reading reading) {
        try {
            return new Tables(spark, TableName.of(name), reading).open();
        } catch (IOException e) {
            throw new BadInputException(name + ": cannot be read: " + e.getMessage(), e);
        }
    }

    public static Table open(
            SparkSession spark, TableSource source, Layout layout, ReadOptions options, Progress progress) {
        Reading reading = new Reading(layout, options, progress::notice);
        return source.frame() == null
                ? open(spark, source.name(), reading)
                : FrameTable.of(source.frame(), "the " + Labels.of(layout) + " table", "data frame", reading);
    }

    /** Whether a name is that of a plain file or folder that does not exist. */
    public static boolean isAbsent(Configuration conf, @Nullable String path) {
        return path != null
                && !isInCatalog(path)
                && !path.contains("*")
                && !Storage.exists(conf, Storage.resolve(conf, path));
    }

    public static boolean isInCatalog(String name) {
        return TableName.of(name).inCatalog().isPresent();
    }

    private Table open() throws IOException {
        Optional<String> inCatalog = name.inCatalog();
        if (inCatalog.isPresent()) {
            return frame(catalogTable(inCatalog.get()), "table of Spark's catalog");
        }
        Configuration conf = Storage.configuration(spark);
        Path top = Storage.resolve(conf, name.top());
        FileSystem files = Storage.fileSystem(conf, top);
        Path whole = Storage.resolve(conf, name.path());
        // A table's own folder may be called key=value, and then picks no rows.
        for (Path folder : new LinkedHashSet<>(List.of(whole, top))) {
            Optional<TableFormat> format = TableFormat.at(files, folder);
            if (format.isPresent()) {
                Dataset<Row> rows = format.get().read(spark, files, folder, name.given());
                return frame(
                        folder.equals(whole) ? rows : picked(rows), format.get().title());
            }
        }
        List<DataFile> parts = committed(files, top, DataFiles.list(conf, name.path(), reading.notices()));
        checkNotPartOfTable(files, whole);
        BadInputException.require(!parts.isEmpty(), name.given() + ": is empty");
        List<DataFile> chosen =
                TableNames.files(name.given(), parts, DataFile::within, part -> head(conf, part), reading);
        Table table = !chosen.isEmpty() && ParquetTable.isParquet(conf, chosen.get(0))
                ? ParquetTable.open(spark, name.given(), chosen, reading)
                : TextTable.open(spark, name.given(), chosen, reading);
        UnusedColumns.inFolders(table.facts(), chosen, reading);
        return Dates.inNames(table, name, chosen, reading.notices());
    }

    private PartHead head(Configuration conf, DataFile part) {
        try {
            return ParquetTable.isParquet(conf, part)
                    ? ParquetTable.head(conf, part, reading)
                    : TextHeads.of(conf, part, reading);
        } catch (IOException e) {
            throw new BadInputException(part.name() + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** A Spark stream lists the files that it has finished; others are left by failed tasks, or still being written. */
    private List<DataFile> committed(FileSystem files, Path top, List<DataFile> parts) throws IOException {
        if (!files.getFileStatus(top).isDirectory() || !files.exists(new Path(top, "_spark_metadata"))) {
            return parts;
        }
        Set<String> finished = Arrays.stream(spark.read().text(top.toString()).inputFiles())
                .map(file -> new Path(file).getName())
                .collect(Collectors.toSet());
        return parts.stream()
                .filter(part -> finished.contains(part.path().getName()))
                .toList();
    }

    private Dataset<Row> catalogTable(String table) {
        try {
            return picked(spark.read().table(table));
        } catch (BadInputException e) {
            throw e;
        } catch (Exception e) {
            throw new BadInputException(
                    name.given() + ": cannot be read from Spark's catalog: " + Failures.firstLine(e), e);
        }
    }

    private Dataset<Row> picked(Dataset<Row> table) {
        Dataset<Row> rows = table;
        for (Map.Entry<String, String> step : name.picked().entrySet()) {
            BadInputException.require(
                    Arrays.stream(table.columns()).anyMatch(step.getKey()::equalsIgnoreCase),
                    name.given() + ": has no column " + Labels.quoted(step.getKey()) + " to pick rows by");
            // As text, so that a value of another type picks nothing rather than failing in a task.
            rows = rows.where(
                    FrameTable.column(table, step.getKey()).cast("string").equalTo(step.getValue()));
        }
        // An exclusion list may be empty, but not through a mistyped date.
        BadInputException.require(name.picked().isEmpty() || !rows.isEmpty(), name.given() + ": has no rows");
        return rows;
    }

    private Table frame(Dataset<Row> rows, String format) {
        return Dates.inColumns(FrameTable.of(rows, name.given(), format, reading), name, rows);
    }

    /** Looks above a path, through partitions and Iceberg's data folder, for a table whose log it would bypass. */
    private void checkNotPartOfTable(FileSystem files, Path path) throws IOException {
        boolean isFile = !files.getFileStatus(path).isDirectory();
        for (Path below = path; below.getParent() != null; below = below.getParent()) {
            if (!(isFile && below.equals(path)) && !below.getName().matches("(?s)data|.+=.*")) {
                return;
            }
            Optional<TableFormat> format = formatIfAllowedToLook(files, below.getParent());
            if (format.isPresent()) {
                String problem = name.given() + ": is part of the "
                        + format.get().title() + " " + Storage.shown(below.getParent())
                        + ", and may hold deleted rows; name the table itself";
                reading.doubt(problem, isFile);
                return;
            }
        }
    }

    private static Optional<TableFormat> formatIfAllowedToLook(FileSystem files, Path folder) {
        try {
            return TableFormat.at(files, folder);
        } catch (IOException e) {
            // A user may be allowed to read a file and nothing beside it.
            return Optional.empty();
        }
    }
}
