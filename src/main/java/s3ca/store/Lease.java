package s3ca.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file that its holder keeps writing. Another run watches it: if it changes the holder is alive, and if it stands still for long
 * enough it is taken over. No two clocks are compared, so they need not agree.
 */
final class Lease implements Closeable {
    static final String FILE = "_lease";

    private static final Logger LOG = LoggerFactory.getLogger(Lease.class);
    private static final int READS_TO_VERIFY = 3;

    /** How often a lease is renewed, and for how long it must stand still, in milliseconds. */
    record Pace(long renewal, long expiry) {
        /** YARN gives a driver 100 s to start Spark. */
        static final Pace USUAL = new Pace(10_000, 80_000);
    }

    private final Folder folder;
    private final Path file;
    private final Pace pace;
    private final String token;
    private final ScheduledExecutorService renewals = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "s3ca-lease");
        thread.setDaemon(true);
        return thread;
    });

    /** Whether our last write failed, and may have left the file empty, cut short or gone. */
    private boolean torn;

    private Lease(Folder folder, String application, Pace pace) {
        this.folder = folder;
        this.pace = pace;
        file = folder.path(FILE);
        token = UUID.randomUUID() + " " + application;
    }

    /**
     * Takes the lease, unless its holder is alive.
     *
     * @param application the cluster's name for all attempts at this run, or empty. A later attempt need not wait for an earlier one.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The renewals end with their executor.
    static Optional<Lease> take(Folder folder, String application, Pace pace) throws IOException {
        Lease lease = new Lease(folder, application, pace);
        Optional<String> holder = lease.holder();
        if (holder.isPresent()) {
            boolean predecessor = !application.isEmpty() && holder.get().endsWith(" " + application);
            if (!predecessor && lease.isRenewed()) {
                return Optional.empty();
            }
            folder.files().delete(lease.file, false);
        }
        if (!lease.create()) {
            return Optional.empty();
        }
        lease.renewals.scheduleWithFixedDelay(lease::renew, pace.renewal, pace.renewal, TimeUnit.MILLISECONDS);
        return Optional.of(lease);
    }

    /** False if another run has taken it over, as after a long pause of this one. */
    boolean isHeld() throws IOException {
        for (int read = 1; ; read++) {
            try {
                return isOurs();
            } catch (IOException e) {
                if (read == READS_TO_VERIFY) {
                    throw e;
                }
                pause(pace.renewal);
            }
        }
    }

    private boolean isRenewed() throws IOException {
        LOG.warn("{}: watching for up to {} s whether its holder is alive", file, pace.expiry / 1000);
        Optional<Long> first = written();
        long start = System.nanoTime();
        while (first.isPresent() && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) < pace.expiry) {
            pause(pace.renewal / 10);
            Optional<Long> now = written();
            if (!now.equals(first)) {
                return now.isPresent();
            }
        }
        return false;
    }

    private boolean create() throws IOException {
        try (OutputStream out = folder.files().create(file, false)) {
            out.write(token.getBytes(UTF_8));
        } catch (IOException e) {
            // File systems differ in how they say that another run was quicker.
            if (holder().filter(other -> !other.equals(token)).isPresent()) {
                return false;
            }
            throw e;
        }
        return true;
    }

    private synchronized void renew() {
        try {
            if (!renewals.isShutdown() && isOurs()) {
                torn = true;
                // Written again, as object stores cannot set a file's time.
                folder.text(FILE, token);
                torn = false;
            }
        } catch (IOException | RuntimeException e) {
            LOG.warn("{}: not renewed; trying again", file, e);
        }
    }

    private synchronized boolean isOurs() throws IOException {
        String holder = holder().orElse("");
        return torn ? token.startsWith(holder) : token.equals(holder);
    }

    private Optional<String> holder() throws IOException {
        try (InputStream in = folder.files().open(file)) {
            return Optional.of(new String(in.readAllBytes(), UTF_8));
        } catch (FileNotFoundException e) {
            return Optional.empty();
        }
    }

    private Optional<Long> written() throws IOException {
        try {
            return Optional.of(folder.files().getFileStatus(file).getModificationTime());
        } catch (FileNotFoundException e) {
            return Optional.empty();
        }
    }

    private static void pause(long millis) throws InterruptedIOException {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for a lease");
        }
    }

    /** A lease that cannot be removed expires, which is no reason to fail a finished run. */
    @Override
    public synchronized void close() {
        renewals.shutdown();
        try {
            if (isOurs()) {
                folder.files().delete(file, false);
            }
        } catch (IOException e) {
            LOG.warn("{}: not removed", file, e);
        }
    }
}
