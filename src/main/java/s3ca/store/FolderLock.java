package s3ca.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;

/**
 * Keeps a second run out of a folder. On a local disk the operating system holds the lock, and frees it when the process
 * dies. Elsewhere it is a {@link Lease}.
 */
final class FolderLock implements Closeable {
    /** Opening and closing a locked file would release this process's lock on it. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Folder folder;

    private @Nullable FileChannel channel;
    private @Nullable Lease lease;

    private FolderLock(Folder folder) {
        this.folder = folder;
    }

    /** Locks a folder by its marker file, which must exist. */
    static FolderLock acquire(Folder folder, String marker) throws IOException {
        FolderLock lock = new FolderLock(folder);
        if (!HELD.add(folder.folder())) {
            throw lock.busy();
        }
        try {
            if ("file".equals(folder.folder().toUri().getScheme())) {
                lock.lockLocally(marker);
            } else {
                // Set in the driver of a YARN application, which YARN may start again.
                lock.lease = Lease.take(folder, System.getProperty("spark.yarn.app.id", ""), Lease.Pace.USUAL)
                        .orElseThrow(lock::busy);
            }
            return lock;
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Fails if another run has taken the lease over, as after a long pause of this one. */
    void verify() throws IOException {
        if (lease != null && !lease.isHeld()) {
            throw new IOException(Storage.shown(folder.folder()) + ": another run has taken this folder over");
        }
    }

    private void lockLocally(String marker) throws IOException {
        channel = FileChannel.open(
                java.nio.file.Path.of(folder.path(marker).toUri().getPath()), StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            throw busy();
        }
    }

    private BadInputException busy() {
        return new BadInputException(
                Storage.shown(folder.folder()) + ": another run is writing here; wait for it to end");
    }

    @Override
    public void close() throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
            if (lease != null) {
                lease.close();
            }
        } finally {
            HELD.remove(folder.folder());
        }
    }
}
