package s3ca.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.apache.spark.TaskContext;

/**
 * The local file system, but it stops taking changes at a chosen one, as a full disk would. With the setting
 * {@code mortal.halt-at} it kills the process when a path that matches is about to be changed, and with
 * {@code mortal.exhaust-at} a task that opens one runs out of memory. A file that matches {@code mortal.full-at} is on a full disk.
 */
public final class MortalFileSystem extends RawLocalFileSystem {
    public static final AtomicInteger CHANGES_LEFT = new AtomicInteger(Integer.MAX_VALUE);

    private void change(Path path) throws IOException {
        String fatal = getConf().get("mortal.halt-at");
        if (fatal != null && path.toString().matches(fatal)) {
            Runtime.getRuntime().halt(137);
        }
        if (CHANGES_LEFT.decrementAndGet() < 0) {
            throw new IOException("No space left on device");
        }
    }

    @Override
    public FSDataOutputStream create(
            Path path, boolean overwrite, int buffer, short replication, long block, Progressable progress)
            throws IOException {
        change(path);
        String full = getConf().get("mortal.full-at");
        return super.create(
                full != null && path.toString().matches(full) ? linkToFullDevice(path) : path,
                overwrite,
                buffer,
                replication,
                block,
                progress);
    }

    @Override
    public FSDataOutputStream create(
            Path path,
            FsPermission permission,
            boolean overwrite,
            int buffer,
            short replication,
            long block,
            Progressable progress)
            throws IOException {
        return create(path, overwrite, buffer, replication, block, progress);
    }

    @Override
    public FSDataInputStream open(Path path, int buffer) throws IOException {
        String fatal = getConf().get("mortal.exhaust-at");
        if (fatal != null && TaskContext.get() != null && path.toString().matches(fatal)) {
            throw new OutOfMemoryError("Java heap space");
        }
        return super.open(path, buffer);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
        change(path);
        return super.delete(path, recursive);
    }

    private Path linkToFullDevice(Path path) throws IOException {
        mkdirs(path.getParent());
        Files.createSymbolicLink(pathToFile(path).toPath(), new File("/dev/full").toPath());
        return path;
    }

    /** It would reach through that link. */
    @Override
    public void setPermission(Path path, FsPermission permission) throws IOException {
        if (!Files.isSymbolicLink(pathToFile(path).toPath())) {
            super.setPermission(path, permission);
        }
    }
}
