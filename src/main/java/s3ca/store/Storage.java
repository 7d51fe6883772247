package s3ca.store;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.sql.SparkSession;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;

/** Paths and file systems as users name them. */
public final class Storage {
    private Storage() {}

    public static Configuration configuration(SparkSession spark) {
        return spark.sparkContext().hadoopConfiguration();
    }

    /**
     * A full path, so that executors in other working directories mean the same file. Without a scheme it is on the default file
     * system, or if nothing is there, a file of that name that was shipped with the job.
     */
    public static Path resolve(Configuration conf, String name) {
        Path usual = onDefault(conf, name);
        return ShippedFiles.named(name).filter(shipped -> !exists(conf, usual)).orElse(usual);
    }

    /** Where a file that only the driver reads exists: on the default file system, among those shipped, and on the driver's disk. */
    public static List<Path> copiesOf(Configuration conf, String name) {
        return Stream.of(
                        Stream.of(onDefault(conf, name)),
                        ShippedFiles.named(name).stream(),
                        Stream.of(name)
                                .filter(plain -> !hasScheme(plain))
                                .map(plain -> onDefault(conf, "file:" + new File(plain).getAbsolutePath())))
                .flatMap(paths -> paths)
                .distinct()
                .filter(path -> exists(conf, path))
                .toList();
    }

    /** The shortest name that {@link #resolve} takes for this path. */
    public static String name(Configuration conf, Path path) {
        return onDefault(conf, shown(path)).equals(path) ? shown(path) : path.toString();
    }

    public static boolean hasScheme(String name) {
        return name.matches("(?s)[A-Za-z][A-Za-z0-9+.-]*:/.*");
    }

    /** The path on the default file system, unless it names another. */
    public static Path onDefault(Configuration conf, String name) {
        try {
            // Hadoop takes anything before a colon for a scheme.
            Path given = hasScheme(name) || name.indexOf(':') < 0
                    ? new Path(name)
                    : new Path(null, null, name.startsWith("/") ? name : "./" + name);
            return given.getFileSystem(conf).makeQualified(given);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(Labels.quoted(name, 300) + " is not a usable path: " + e.getMessage(), e);
        }
    }

    public static boolean exists(Configuration conf, Path path) {
        try {
            return fileSystem(conf, path).exists(path);
        } catch (AccessControlException e) {
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Without the checksum files that Hadoop keeps on local disks, which go stale when a user edits a file. */
    public static FileSystem fileSystem(Configuration conf, Path path) throws IOException {
        FileSystem files = path.getFileSystem(conf);
        return files instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : files;
    }

    /** A path for a message. It drops "file:", so use {@link #name} for one that is to be opened. */
    public static String shown(Path path) {
        return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
    }

    /** A path for Spark's readers, which take it for a pattern. */
    public static String literal(Path path) {
        return path.toString().replaceAll("[\\\\\\[\\]{}*?]", "\\\\$0");
    }
}
