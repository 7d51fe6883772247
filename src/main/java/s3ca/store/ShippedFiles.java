package s3ca.store;

import java.net.URI;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;

/** The files that were given to {@code spark-submit --files}. Each goes by its last name, or by what follows a {@code #}. */
final class ShippedFiles {
    private ShippedFiles() {}

    static Optional<Path> named(String name) {
        SparkConf settings =
                SparkEnv.get() == null ? new SparkConf() : SparkEnv.get().conf();
        return Stream.of("spark.files", "spark.yarn.dist.files")
                .flatMap(key -> Arrays.stream(settings.get(key, "").split(",")))
                .filter(entry -> entry.contains(":/"))
                .map(entry -> URI.create(entry.strip().replace(" ", "%20")))
                .filter(file -> Objects.requireNonNullElse(
                                file.getFragment(), path(file).getName())
                        .equals(name.replaceFirst("^\\./", "")))
                .findFirst()
                .map(ShippedFiles::reachable);
    }

    private static Path path(URI file) {
        return new Path(file.getScheme(), file.getAuthority(), file.getPath());
    }

    /** A driver on YARN is not on the machine that submitted it, but it and its executors can read the uploaded copy. */
    private static Path reachable(URI file) {
        // To Spark, "local" is a file that every machine has.
        if (file.getScheme().equals("local")) {
            return new Path("file", null, file.getPath());
        }
        String uploads = System.getenv("SPARK_YARN_STAGING_DIR");
        return uploads != null && file.getScheme().equals("file")
                ? new Path(uploads, path(file).getName())
                : path(file);
    }
}
