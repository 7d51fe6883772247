package s3ca.input.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Reads lines ended by LF, CRLF or CR as bytes, without allocating for each. */
public final class Lines implements Closeable {
    static final int LONGEST = 1 << 20;

    public byte[] line = new byte[256];
    public int length;

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int next;
    private int filled;
    private long consumed;
    private long count;

    public Lines(InputStream in) {
        this.in = in;
    }

    /** How many lines were read. */
    long count() {
        return count;
    }

    /** How many bytes were read: the offset of the next line. */
    public long offset() {
        return consumed - filled + next;
    }

    public boolean isTooLong() {
        return length > LONGEST;
    }

    /** Reads the next line; one that is too long is cut just past the limit. */
    public boolean read() throws IOException {
        length = 0;
        boolean found = append();
        if (count == 1 && length >= 3 && line[0] == (byte) 0xEF && line[1] == (byte) 0xBB && line[2] == (byte) 0xBF) {
            length -= 3;
            System.arraycopy(line, 3, line, 0, length);
        }
        return found;
    }

    /** Adds the next line to this one, for a quoted field that goes on. */
    boolean extend() throws IOException {
        reserve(1);
        line[length++] = '\n';
        return append();
    }

    private boolean append() throws IOException {
        if (!fill()) {
            return false;
        }
        count++;
        do {
            int end = next;
            while (end < filled && buffer[end] != '\n' && buffer[end] != '\r') {
                end++;
            }
            reserve(end - next);
            System.arraycopy(buffer, next, line, length, end - next);
            length += end - next;
            next = end;
            if (end < filled) {
                if (buffer[next++] == '\r' && fill() && buffer[next] == '\n') {
                    next++;
                }
                return true;
            }
        } while (!isTooLong() && fill());
        return true;
    }

    private void reserve(int more) {
        if (length + more > line.length) {
            line = Arrays.copyOf(line, 2 * (length + more));
        }
    }

    private boolean fill() throws IOException {
        if (next == filled) {
            filled = Math.max(0, in.read(buffer));
            next = 0;
            consumed += filled;
        }
        return next < filled;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
