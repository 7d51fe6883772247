package s3ca.input.detect;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import s3ca.input.Reading;
import s3ca.input.Records;
import s3ca.input.text.Fields;
import s3ca.input.text.LineRange;
import s3ca.input.text.Lines;
import s3ca.input.text.TextFile;
import s3ca.model.BadInputException;

/** The first lines of a text file, from which its dialect is told. */
public final class FileHead {
    private static final int MOST_LINES = 2000;
    private static final int MOST_BYTES = 1 << 20;

    /** A row as one delimiter splits it, with its first and last line from 0. */
    record Line(int first, int last, List<String> fields, int width) {
        /** Its fields as one text. */
        String text() {
            return String.join(" ", fields).trim();
        }

        /** The field at a position; empty if there is none. */
        String at(int position) {
            return position < width ? fields.get(position) : "";
        }

        boolean isCounts() {
            return fields.subList(0, width).stream().allMatch(field -> field.matches("\\d{1,15}"));
        }

        long count(int position) {
            return Long.parseLong(fields.get(position));
        }
    }

    private final Configuration conf;
    private final TextFile file;
    private final Map<String, String> partition;
    private final List<byte[]> lines = new ArrayList<>();
    private final Charset charset;
    private final boolean whole;

    /** The partition holds the columns that the names of the file's folders give it. */
    public FileHead(Configuration conf, TextFile file, Map<String, String> partition) {
        this.conf = conf;
        this.partition = partition;
        this.file = file;
        boolean more = true;
        try (Lines in = new Lines(file.open(conf, 0))) {
            while (lines.size() < MOST_LINES && in.offset() < MOST_BYTES && more) {
                more = in.read();
                BadInputException.require(!in.isTooLong(), where(lines.size()) + ": " + LineRange.TOO_LONG);
                if (more) {
                    lines.add(Arrays.copyOf(in.line, in.length));
                }
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        whole = !more;
        charset = file.charset();
    }

    Charset charset() {
        return charset;
    }

    /** Whether these are all the lines. */
    boolean isWhole() {
        return whole;
    }

    String where(int line) {
        return file.name() + ", row " + (line + 1);
    }

    byte[] bytes(int line) {
        return lines.get(line);
    }

    String name() {
        return file.name();
    }

    boolean isSheet() {
        return file.isSheet();
    }

    boolean isPartitioned() {
        return !partition.isEmpty();
    }

    Binder binder(Reading reading) {
        return new Binder(name(), reading, partition);
    }

    /** Counts the lines of the whole file that are neither empty nor comments, up to a limit. */
    long countRows(long most) {
        long rows = 0;
        try (Lines all = new Lines(file.open(conf, 0))) {
            while (rows < most && all.read()) {
                rows += all.length > 0 && LineRange.commentMark(all.line, all.length) < 0 ? 1 : 0;
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        return rows;
    }

    /** As {@link #split}, with each line as one field. */
    List<Line> wholeLines(boolean comments) {
        List<Line> found = new ArrayList<>();
        for (int at = 0; at < lines.size(); at++) {
            byte[] line = lines.get(at);
            int mark = LineRange.commentMark(line, line.length);
            String text = Records.trim(new String(line, mark + 1, line.length - mark - 1, charset));
            if (comments == (mark >= 0) && !text.isEmpty()) {
                found.add(new Line(at, at, List.of(text), 1));
            }
        }
        return found;
    }

    HeadRows rows(char delimiter) {
        return new HeadRows(delimiter, split(delimiter, false));
    }

    /** The rows that hold something; or, with {@code comments}, the comment lines without their marks. */
    List<Line> split(char delimiter, boolean comments) {
        Fields fields = new Fields(delimiter);
        CharsetDecoder lenient = charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
        List<Line> rows = new ArrayList<>();
        int next = 0;
        while (next < lines.size()) {
            int first = next++;
            byte[] line = lines.get(first);
            int mark = LineRange.commentMark(line, line.length);
            if (comments != (mark >= 0) || LineRange.isBorder(line, line.length)) {
                continue;
            }
            line = Arrays.copyOfRange(line, mark + 1, line.length);
            while (!fields.split(line, line.length) && next < lines.size() && !comments) {
                line = ByteBuffer.allocate(line.length + 1 + lines.get(next).length)
                        .put(line)
                        .put((byte) '\n')
                        .put(lines.get(next++))
                        .array();
            }
            if (fields.width() > 0) {
                rows.add(new Line(first, next - 1, texts(fields, lenient), fields.width()));
            }
        }
        return rows;
    }

    private static List<String> texts(Fields fields, CharsetDecoder lenient) {
        List<String> texts = new ArrayList<>();
        try {
            for (int field = 0; field < fields.count(); field++) {
                texts.add(fields.text(field, lenient));
            }
        } catch (CharacterCodingException e) {
            throw new IllegalStateException("a lenient decoder refused", e);
        }
        return texts;
    }
}
