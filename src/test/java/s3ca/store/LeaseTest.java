package s3ca.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeaseTest {
    private static final Lease.Pace PATIENT = new Lease.Pace(50, 600_000);
    private static final Lease.Pace HASTY = new Lease.Pace(50, 200);
    private static final Lease.Pace PAUSED = new Lease.Pace(600_000, 600_000);

    @TempDir
    private java.nio.file.Path temp;

    @ParameterizedTest
    @ValueSource(longs = {-86_400_000, 0, 86_400_000})
    void aLiveHolderKeepsItWhateverTheClocksSay(long skew) throws IOException {
        Folder folder = on(new RawLocalFileSystem() {
            @Override
            public FileStatus getFileStatus(Path path) throws IOException {
                FileStatus real = super.getFileStatus(path);
                return new FileStatus(real.getLen(), real.isDirectory(), 1, 1, real.getModificationTime() + skew, path);
            }
        });
        try (Lease first = Lease.take(folder, "application_1", PATIENT).orElseThrow()) {
            assertThat(Lease.take(folder, "application_2", PATIENT)).isEmpty();
            assertThat(first.isHeld()).isTrue();
        }
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void oneThatStandsStillIsTakenOverEvenFromTheFuture() throws IOException {
        Folder folder = on(new RawLocalFileSystem());
        Lease paused = Lease.take(folder, "", PAUSED).orElseThrow();
        Files.setLastModifiedTime(
                temp.resolve(Lease.FILE), FileTime.fromMillis(System.currentTimeMillis() + 86_400_000));
        try (Lease next = Lease.take(folder, "", HASTY).orElseThrow()) {
            assertThat(paused.isHeld()).isFalse();
            paused.close();
            assertThat(next.isHeld()).isTrue();
        }
    }

    @Test
    void aLaterAttemptOfOneApplicationNeedNotWait() throws IOException {
        Folder folder = on(new RawLocalFileSystem());
        try (Lease first = Lease.take(folder, "application_1", PAUSED).orElseThrow();
                Lease second = Lease.take(folder, "application_1", PATIENT).orElseThrow()) {
            assertThat(first.isHeld()).isFalse();
            assertThat(second.isHeld()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itSurvivesARenewalThatEmptiesTheFile(boolean unchecked) throws Exception {
        AtomicBoolean failed = new AtomicBoolean();
        CountDownLatch renewals = new CountDownLatch(3);
        Folder folder = on(new RawLocalFileSystem() {
            @Override
            public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
                FSDataOutputStream out = super.create(path, overwrite);
                if (overwrite && !failed.getAndSet(true)) {
                    out.close();
                    if (unchecked) {
                        throw new IllegalStateException("connection pool shut down");
                    }
                    throw new IOException("no data node took the block");
                }
                renewals.countDown();
                return out;
            }
        });
        try (Lease lease = Lease.take(folder, "", PATIENT).orElseThrow()) {
            assertThat(renewals.await(1, TimeUnit.MINUTES)).isTrue();
            assertThat(lease.isHeld()).isTrue();
        }
        assertThat(failed).isTrue();
    }

    private Folder on(FileSystem files) throws IOException {
        files.initialize(URI.create("file:///"), new Configuration());
        return new Folder(files, new Path(temp.toUri()));
    }
}
