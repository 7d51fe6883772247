package s3ca.input.source;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.spark.Failures;

/** Folders whose log says which of their files count. Read as plain files, they would bring back deleted rows. */
enum TableFormat {
    DELTA(
            "Delta table",
            "_delta_log",
            "add io.delta:delta-spark to Spark's packages, and set spark.sql.extensions to"
                    + " io.delta.sql.DeltaSparkSessionExtension and spark.sql.catalog.spark_catalog to"
                    + " org.apache.spark.sql.delta.catalog.DeltaCatalog"),
    ICEBERG("table of Iceberg", "metadata", "add org.apache.iceberg:iceberg-spark-runtime to Spark's packages"),
    HUDI("Hudi table", ".hoodie", "add org.apache.hudi:hudi-spark-bundle to Spark's packages"),
    PAIMON("Paimon table", "snapshot", "add org.apache.paimon:paimon-spark to Spark's packages");

    private final String title;
    private final String marker;
    private final String setUp;

    TableFormat(String title, String marker, String setUp) {
        this.title = title;
        this.marker = marker;
        this.setUp = setUp;
    }

    String title() {
        return title;
    }

    static boolean isMarker(String name) {
        return Arrays.stream(values()).anyMatch(format -> format.marker.equals(name));
    }

    /** The format of the table whose top this folder is. One of Iceberg's metadata files stands for its table too. */
    static Optional<TableFormat> at(FileSystem files, Path folder) throws IOException {
        if (!files.exists(folder) || !files.getFileStatus(folder).isDirectory()) {
            return Optional.of(ICEBERG).filter(format -> isIcebergMetadata(folder.getName()));
        }
        for (TableFormat format : values()) {
            Path log = new Path(folder, format.marker);
            if (files.exists(log) && format.isLog(files, log)) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }

    /** The table's rows of now, through its own reader. */
    Dataset<Row> read(SparkSession spark, FileSystem files, Path table, String name) throws IOException {
        if (this == ICEBERG) {
            BadInputException.require(
                    isIcebergMetadata(table.getName()) || files.exists(new Path(table, "metadata/version-hint.text")),
                    name + ": is a " + title + " whose catalog alone knows its current version; name it as table:NAME");
            useNoMetastoreForPaths(spark);
        }
        try {
            return spark.read().format(Labels.of(this)).load(table.toString());
        } catch (Exception | LinkageError e) {
            boolean notSetUp = e instanceof LinkageError
                    || e instanceof ClassNotFoundException
                    || (this == DELTA
                            && !(spark.conf().contains("spark.sql.extensions")
                                    && spark.conf().contains("spark.sql.catalog.spark_catalog")));
            throw new BadInputException(
                    notSetUp
                            ? name + ": is a " + title + ", whose files include deleted rows; to read it, " + setUp
                                    + ", in the version for this Spark"
                            : name + ": cannot be read as a " + title + ": " + Failures.firstLine(e),
                    e);
        }
    }

    private boolean isLog(FileSystem files, Path log) throws IOException {
        if (this != ICEBERG && this != PAIMON) {
            return true;
        }
        return Arrays.stream(files.listStatus(log))
                .map(file -> file.getPath().getName())
                .anyMatch(name -> this == ICEBERG ? isIcebergMetadata(name) : name.matches("snapshot-\\d+"));
    }

    private static boolean isIcebergMetadata(String name) {
        return name.endsWith(".metadata.json") || name.endsWith(".metadata.json.gz");
    }

    /** Iceberg reads paths through a catalog of this name, which it would otherwise make a client of Hive. */
    private static void useNoMetastoreForPaths(SparkSession spark) {
        String catalog = "spark.sql.catalog.default_iceberg";
        if (spark.conf().getOption(catalog).isEmpty()
                && !spark.conf().get("spark.sql.catalogImplementation").equals("hive")) {
            spark.conf().set(catalog, "org.apache.iceberg.spark.SparkCatalog");
            spark.conf().set(catalog + ".type", "hadoop");
            spark.conf().set(catalog + ".cache-enabled", "false");
            spark.conf().set(catalog + ".warehouse", spark.conf().get("spark.sql.warehouse.dir"));
        }
    }
}
