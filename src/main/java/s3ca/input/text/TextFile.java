package s3ca.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import s3ca.model.BadInputException;
import s3ca.store.Storage;

/**
 * One stream of text: a file, a member of a zip archive or a sheet of a workbook. Compression and wide encodings are
 * told by content.
 *
 * @param compression a Commons Compress name, "zip", "xlsx", or empty
 * @param wide the UTF-16 or UTF-32 encoding that is turned into UTF-8 on reading, or empty
 */
public record TextFile(URI path, long length, String compression, String member, String wide) implements Serializable {
    public static final String ZIP = "zip";
    public static final String XLSX = "xlsx";
    private static final int BUFFER = 1 << 16;
    /** This stream with its wide encoding, once its first bytes show that it may be a table. */
    public TextFile identified(Configuration conf) {
        byte[] head = firstBytes(conf);
        OtherFormats.refuseBinary(name(), head);
        TextFile text = new TextFile(
                path, length, compression, member, wideEncoding(Arrays.copyOf(head, Math.min(512, head.length))));
        OtherFormats.refuseText(name(), text.wide.isEmpty() ? head : text.firstBytes(conf));
        return text;
    }

    private byte[] firstBytes(Configuration conf) {
        try (InputStream in = open(conf, 0)) {
            return in.readNBytes(OtherFormats.BYTES);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public boolean isSheet() {
        return compression.equals(XLSX);
    }

    public String name() {
        return Storage.shown(new Path(path)) + (member.isEmpty() ? "" : " (" + member + ")");
    }

    /** Whether reading can start at any byte. */
    public boolean isPlain() {
        return compression.isEmpty() && wide.isEmpty();
    }

    public InputStream open(Configuration conf, long position) throws IOException {
        FSDataInputStream file = Storage.fileSystem(conf, new Path(path)).open(new Path(path));
        try {
            file.seek(position);
            InputStream bytes = decompress(file);
            return wide.isEmpty() ? bytes : transcode(bytes);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** What to throw when the stream breaks off. Trouble with a plain file is the storage's, and may pass on a retry. */
    public RuntimeException unreadable(IOException cause) {
        if (cause.getCause() instanceof BadInputException inSheet) {
            return new BadInputException(name() + ": " + inSheet.getMessage(), cause);
        }
        if (cause instanceof CharacterCodingException) {
            return new BadInputException(name() + ": is truncated, or is not valid " + wide, cause);
        }
        return compression.isEmpty() && !(cause instanceof FileNotFoundException)
                ? new UncheckedIOException(cause)
                : new BadInputException(
                        name()
                                + (compression.isEmpty()
                                        ? ": cannot be read: " + cause.getMessage()
                                        : ": the " + compression + " archive is truncated or damaged"),
                        cause);
    }

    @SuppressWarnings("deprecation") // The builder that replaces this constructor is missing from Spark 3.5's copy.
    private InputStream transcode(InputStream bytes) {
        return new ReaderInputStream(
                new InputStreamReader(bytes, Charset.forName(wide).newDecoder()), UTF_8.newEncoder(), BUFFER);
    }

    private InputStream decompress(InputStream file) throws IOException {
        if (compression.isEmpty()) {
            return file;
        }
        if (isSheet()) {
            return Workbook.text(file, member);
        }
        if (compression.equals(ZIP)) {
            ZipInputStream zip = zip(file);
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().equals(member)) {
                    return zip;
                }
            }
            throw new EOFException(member);
        }
        try {
            return new CompressorStreamFactory(true)
                    .createCompressorInputStream(compression, new BufferedInputStream(file, BUFFER));
        } catch (CompressorException e) {
            throw new IOException(e);
        }
    }

    public static ZipInputStream zip(InputStream file) {
        return new ZipInputStream(new BufferedInputStream(file, BUFFER), StandardCharsets.ISO_8859_1);
    }

    private String wideEncoding(byte[] head) {
        String hex = HexFormat.of().formatHex(head);
        if (hex.startsWith("fffe0000") || hex.startsWith("0000feff")) {
            return hex.startsWith("ff") ? "UTF-32LE" : "UTF-32BE";
        }
        long evenZeros = IntStream.range(0, head.length)
                .filter(i -> head[i] == 0 && i % 2 == 0)
                .count();
        long oddZeros = IntStream.range(0, head.length)
                .filter(i -> head[i] == 0 && i % 2 == 1)
                .count();
        if (hex.startsWith("fffe") || (oddZeros > head.length / 4 && evenZeros < oddZeros / 8 + 1)) {
            return "UTF-16LE";
        }
        if (hex.startsWith("feff") || (evenZeros > head.length / 4 && oddZeros < evenZeros / 8 + 1)) {
            return "UTF-16BE";
        }
        BadInputException.require(evenZeros + oddZeros == 0, name() + ": is neither text, Parquet nor .xlsx");
        return "";
    }
}
