package s3ca.input.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.apache.hadoop.conf.Configuration;
import s3ca.input.Column;
import s3ca.input.Records;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/** The lines that start within one range of bytes of a text file, without its preamble and its comments. */
public final class LineRange implements Closeable {
    public static final String TOO_LONG = "the line is longer than the limit of " + Labels.count(Lines.LONGEST)
            + " bytes, or a quote is never closed";

    /** A range of a file; one that is not plain has a single range. */
    public record Split(TextFile file, TextFormat format, long start, long end) implements Serializable {
        public Records open(Configuration conf) {
            return format.open(new LineRange(conf, this));
        }
    }

    final Lines lines;

    private final Configuration conf;
    private final Split split;
    private final CharsetDecoder decoder;
    private final long opened;
    private long rowLine;
    private long comments;

    private LineRange(Configuration conf, Split split) {
        this.conf = conf;
        this.split = split;
        decoder = Charset.forName(split.format().charset()).newDecoder();
        // From the byte before: the rest of the line it is on belongs to the range before.
        opened = Math.max(0, split.start() - 1);
        try {
            lines = new Lines(split.file().open(conf, opened));
            long skip = split.start() > 0 ? 1 : split.format().preamble();
            while (skip > 0 && lines.read()) {
                skip--;
            }
        } catch (IOException e) {
            throw split.file().unreadable(e);
        }
    }

    /** The position of the mark that makes a line a comment, or -1. */
    public static int commentMark(byte[] line, int length) {
        int at = 0;
        while (at < length && line[at] == ' ') {
            at++;
        }
        return at < length && (line[at] == '#' || line[at] == '%') ? at : -1;
    }

    /** Whether a line only draws a border, as in Markdown and what database shells print, or fences a block of code. */
    public static boolean isBorder(byte[] line, int length) {
        if (length >= 3 && line[0] == '`' && line[1] == '`' && line[2] == '`') {
            return true;
        }
        int strokes = 0;
        for (int at = 0; at < length; at++) {
            if (line[at] == '-' || line[at] == '=') {
                strokes++;
            } else if (line[at] != '+'
                    && line[at] != '|'
                    && line[at] != ':'
                    && line[at] != ' '
                    && line[at] != ','
                    && line[at] != '\t') {
                return false;
            }
        }
        return strokes > 3;
    }

    /** Reads the first line of the next row. */
    boolean next() {
        try {
            while (opened + lines.offset() < split.end() && lines.read()) {
                rowLine = lines.count();
                if (lines.isTooLong()) {
                    throw bad(TOO_LONG);
                }
                if (commentMark(lines.line, lines.length) >= 0) {
                    comments++;
                } else if (!isBorder(lines.line, lines.length) && !(lines.length == 1 && lines.line[0] == 0x1A)) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw split.file().unreadable(e);
        }
    }

    /** Adds the next line to this row, for a quoted field that goes on. */
    void extend() {
        if (lines.count() - rowLine > Fields.MOST) {
            throw bad(TOO_LONG);
        }
        // The next range would take the rest of the field for a row.
        if (opened + lines.offset() >= split.end()) {
            throw bad(
                    "a quoted field runs over a line end where this large file is split; compress it with gzip, so that it is read in one piece");
        }
        try {
            if (!lines.extend()) {
                throw bad("a quote is never closed");
            }
        } catch (IOException e) {
            throw split.file().unreadable(e);
        }
        if (lines.isTooLong()) {
            throw bad(TOO_LONG);
        }
    }

    /** The whole line at hand. */
    String text() {
        try {
            return Records.trim(
                    decoder.decode(ByteBuffer.wrap(lines.line, 0, lines.length)).toString());
        } catch (CharacterCodingException e) {
            throw undecodable("the line");
        }
    }

    String text(Fields fields, int position, Column column) {
        try {
            return fields.text(position, decoder);
        } catch (CharacterCodingException e) {
            throw undecodable(column.header());
        }
    }

    /** The comment lines met since this was last asked. */
    long comments() {
        long met = comments;
        comments = 0;
        return met;
    }

    String where() {
        long before = 0;
        if (split.start() > 0) {
            try (Lines earlier = new Lines(split.file().open(conf, 0))) {
                while (earlier.offset() < split.start() && earlier.read()) {
                    before++;
                }
            } catch (IOException e) {
                throw split.file().unreadable(e);
            }
        }
        return split.file().name() + ", row " + (split.start() > 0 ? before - 1 + rowLine : rowLine);
    }

    BadInputException bad(String cause) {
        return new BadInputException(where() + ": " + cause);
    }

    private BadInputException undecodable(String what) {
        return bad(what + " is not valid " + split.format().charset() + "; name the file's encoding, as in "
                + Options.ENCODING.to("windows-1252"));
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
