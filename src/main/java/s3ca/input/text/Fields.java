package s3ca.input.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import s3ca.input.Records;

/**
 * Splits a line of bytes into fields, in place. A CSV library would make a string of every field, and an edge list has
 * hundreds of millions that are plain numbers.
 */
public final class Fields {
    /** As a delimiter: any run of spaces and tabs. */
    public static final char SPACES = ' ';

    public static final int MOST = 4096;

    private final char delimiter;
    private final int[] starts = new int[MOST + 1];
    private final int[] ends = new int[MOST + 1];
    private final boolean[] quoted = new boolean[MOST + 1];
    private byte[] line = new byte[0];
    private int count;
    private int width;

    public Fields(char delimiter) {
        this.delimiter = delimiter;
    }

    /** Splits a line, up to one field past the limit. Returns false if it ends inside quotes. */
    public boolean split(byte[] bytes, int length) {
        line = bytes;
        count = 0;
        width = 0;
        for (int at = 0; at <= length && count <= MOST; at++) {
            while (at < length && isPadding(bytes[at])) {
                at++;
            }
            int start = at;
            int closing = at < length && bytes[at] == '"' ? closingQuote(at, length) : -1;
            if (closing == length) {
                return false;
            }
            at = Math.max(at, closing);
            while (at < length && bytes[at] != delimiter && !(delimiter == SPACES && bytes[at] == '\t')) {
                at++;
            }
            int end = at;
            while (end > start && isPadding(bytes[end - 1])) {
                end--;
            }
            quoted[count] = closing >= 0 && closing == end - 1;
            starts[count] = quoted[count] ? start + 1 : start;
            ends[count] = quoted[count] ? closing : end;
            width = ends[count] > starts[count] ? count + 1 : width;
            count++;
        }
        return true;
    }

    /** The number of fields, up to the last one that holds something. */
    public int width() {
        return width;
    }

    /** Whether there were delimiters enough for so many fields. */
    boolean spans(int fields) {
        return count >= fields;
    }

    public int count() {
        return delimiter == SPACES ? width : count;
    }

    public String text(int field, CharsetDecoder decoder) throws CharacterCodingException {
        if (field >= width) {
            return "";
        }
        boolean ascii = true;
        for (int at = starts[field]; at < ends[field]; at++) {
            ascii &= line[at] >= 0;
        }
        int length = ends[field] - starts[field];
        String text = ascii
                ? new String(line, starts[field], length, StandardCharsets.ISO_8859_1)
                : decoder.decode(ByteBuffer.wrap(line, starts[field], length)).toString();
        return Records.trim(quoted[field] ? text.replace("\"\"", "\"") : text);
    }

    /** The field as a whole number written the plain way, or -1 if it is anything else. */
    long natural(int field) {
        int length = field < width ? ends[field] - starts[field] : 0;
        if (length == 0 || length > 18 || (length > 1 && line[starts[field]] == '0')) {
            return -1;
        }
        long value = 0;
        for (int at = starts[field]; at < ends[field]; at++) {
            if (line[at] < '0' || line[at] > '9') {
                return -1;
            }
            value = 10 * value + (line[at] - '0');
        }
        return value;
    }

    /** The field as digits with at most one point, or NaN if it is anything else. */
    double decimal(int field) {
        int points = 0;
        for (int at = starts[field]; field < width && at < ends[field]; at++) {
            points += line[at] == '.' ? 1 : line[at] < '0' || line[at] > '9' ? 2 : 0;
        }
        return field >= width || points > 1 || ends[field] - starts[field] == points
                ? Double.NaN
                : Double.parseDouble(
                        new String(line, starts[field], ends[field] - starts[field], StandardCharsets.ISO_8859_1));
    }

    private boolean isPadding(byte b) {
        return b == ' ' || (b == '\t' && delimiter != '\t');
    }

    private int closingQuote(int opening, int length) {
        int at = opening + 1;
        while (at < length && (line[at] != '"' || (at + 1 < length && line[at + 1] == '"'))) {
            at += line[at] == '"' ? 2 : 1;
        }
        return at;
    }
}
