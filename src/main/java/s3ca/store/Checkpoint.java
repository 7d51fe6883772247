package s3ca.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import s3ca.model.BadInputException;
import s3ca.model.random.Hashing;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Spelling;
import s3ca.options.Options;
import s3ca.search.PhaseJournal;
import s3ca.simulation.QueryAnswer;

/**
 * A journal of the answers that a search got from the worlds, and of what its long steps found. The search is a function
 * of those, so a resumed one replays them and is soon where it was killed. Each is kept under a hash of its question: one
 * that is missing or damaged is simply worked out again.
 */
public final class Checkpoint implements PhaseJournal {
    public static final int FORMAT_VERSION = 2;

    private static final String IDENTITY = "checkpoint.json";
    private static final String PAGE = "answers-";
    /** Only the release that wrote a checkpoint goes on from it. */
    private static final String RELEASE =
            String.valueOf(Checkpoint.class.getPackage().getImplementationVersion());

    private static final long PAGE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Folder folder;

    /** Packed answers from the earlier run, each dropped once it has been replayed. */
    private final Map<Long, byte[]> stored = new HashMap<>();

    private final ByteArrayOutputStream page = new ByteArrayOutputStream();
    private long lastWrite = System.nanoTime() - PAGE_NANOS;
    private int pages;

    /**
     * Starts a journal, or with {@code resume} goes on with the one that is there.
     *
     * @param identity the inputs and settings, which a resumed run must share
     */
    public Checkpoint(Folder folder, Map<String, String> identity, boolean resume, Consumer<String> notices)
            throws IOException {
        this.folder = folder;

        JsonNode earlier = resume && holdsAnswers(folder)
                ? Json.read(folder.files().getConf(), folder.path(IDENTITY), FORMAT_VERSION)
                : null;
        if (earlier != null && earlier.path("release").asText().equals(RELEASE)) {
            identity.forEach((key, value) -> BadInputException.require(
                    earlier.path("identity")
                            .path(Spelling.LIBRARY.in(key))
                            .asText()
                            .equals(value),
                    Options.RESUME + ": " + key + " changed since the checkpoint in " + Storage.shown(folder.folder())
                            + "; leave " + Options.RESUME + " out to start afresh"));
            while (folder.files().exists(folder.path(PAGE + pages))) {
                load(folder.path(PAGE + pages++));
            }
            notices.accept("resuming from a checkpoint of " + Labels.count(stored.size()) + " steps");
            return;
        }
        if (resume) {
            notices.accept((earlier == null
                            ? "there is no checkpoint to resume from"
                            : "the checkpoint is from another release")
                    + "; starting afresh");
        }
        if (folder.files().exists(folder.folder())) {
            for (FileStatus file : folder.files().listStatus(folder.folder())) {
                BadInputException.require(
                        file.getPath().getName().matches(PAGE + "\\d+|" + IDENTITY),
                        Storage.shown(folder.folder()) + ": is not empty and is not a checkpoint");
            }
            folder.files().delete(folder.folder(), true);
        }
        Map<String, String> byKey = new LinkedHashMap<>();
        identity.forEach((key, value) -> byKey.put(Spelling.LIBRARY.in(key), value));
        folder.json(IDENTITY, Map.of("format_version", FORMAT_VERSION, "release", RELEASE, "identity", byKey));
    }

    static boolean holdsAnswers(Folder folder) throws IOException {
        return folder.files().exists(folder.path(PAGE + 0));
    }

    @Override
    public QueryAnswer recallStep(long key, Supplier<QueryAnswer> work) {
        return recall(key, work, () -> true, false);
    }

    @Override
    public QueryAnswer recall(long key, Supplier<QueryAnswer> work, BooleanSupplier complete) {
        return recall(key, work, complete, true);
    }

    private QueryAnswer recall(long key, Supplier<QueryAnswer> work, BooleanSupplier complete, boolean atOnce) {
        byte[] packed = stored.remove(key);
        if (packed != null) {
            return unpack(packed);
        }
        QueryAnswer result = work.get();
        if (complete.getAsBoolean()) {
            append(key, result, atOnce);
        }
        return result;
    }

    private void append(long key, QueryAnswer answer, boolean atOnce) {
        byte[] packed = pack(answer);
        try {
            DataOutputStream out = new DataOutputStream(page);
            out.writeLong(key);
            out.writeLong(checksum(key, packed));
            out.writeInt(packed.length);
            out.write(packed);
            if (atOnce || System.nanoTime() - lastWrite >= PAGE_NANOS) {
                folder.bytes(PAGE + pages++, page.toByteArray());
                page.reset();
                lastWrite = System.nanoTime();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void load(Path path) throws IOException {
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(folder.files().open(path)))) {
            while (true) {
                long key = in.readLong();
                long checksum = in.readLong();
                byte[] packed = in.readNBytes(Math.max(0, in.readInt()));
                if (checksum != checksum(key, packed)) {
                    return;
                }
                stored.put(key, packed);
            }
        } catch (EOFException e) {
            // The end of the page, or the point where its writer was killed.
        }
    }

    private static long checksum(long key, byte[] packed) {
        CRC32 crc = new CRC32();
        crc.update(packed);
        return Hashing.combine(key, crc.getValue());
    }

    /** Most sums are zero, so only the others are kept, each after its position. */
    private static byte[] pack(QueryAnswer answer) {
        long[] sums = answer.sums();
        int filled = (int) Arrays.stream(sums).filter(sum -> sum != 0).count();
        ByteBuffer out = ByteBuffer.allocate(
                3 * Integer.BYTES + filled * (Integer.BYTES + Long.BYTES) + answer.rows().length * Double.BYTES);
        out.putInt(sums.length).putInt(filled).putInt(answer.rows().length);
        for (int position = 0; position < sums.length; position++) {
            if (sums[position] != 0) {
                out.putInt(position).putLong(sums[position]);
            }
        }
        out.asDoubleBuffer().put(answer.rows());
        return out.array();
    }

    private static QueryAnswer unpack(byte[] packed) {
        ByteBuffer in = ByteBuffer.wrap(packed);
        long[] sums = new long[in.getInt()];
        int filled = in.getInt();
        double[] rows = new double[in.getInt()];
        for (int i = 0; i < filled; i++) {
            sums[in.getInt()] = in.getLong();
        }
        in.asDoubleBuffer().get(rows);
        return new QueryAnswer(sums, rows);
    }
}
