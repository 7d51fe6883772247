package s3ca.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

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
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import s3ca.input.DataFile;
import s3ca.model.BadInputException;
import s3ca.options.Options;
import s3ca.store.Storage;

/**
 * One stream of text: a file, a member of a zip archive or a sheet of a workbook. Compression is told by content.
 *
 * @param compression a Commons Compress name, "zip", "xlsx", or empty
 * @param encoding UTF-16 and UTF-32 are turned into UTF-8 on reading, so that lines can be found in the bytes
 */
public record TextFile(URI path, long length, String compression, String member, String encoding)
        implements Serializable {
    public static final String ZIP = "zip";
    public static final String XLSX = "xlsx";
    /** That of UTF-32 begins with that of UTF-16. */
    private static final List<ByteOrderMark> MARKS = List.of(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE);

    private static final int BUFFER = 1 << 16;
    /** A stream whose first bytes show that it may be a table. It is in the encoding of its byte order mark, or else the given one, or else UTF-8. */
    public static TextFile identified(
            Configuration conf, DataFile file, String compression, String member, @Nullable String given) {
        URI path = file.path().toUri();
        TextFile bytes = new TextFile(path, file.length(), compression, member, UTF_8.name());
        byte[] head = bytes.firstBytes(conf);
        OtherFormats.refuseBinary(bytes.name(), head);
        String encoding = MARKS.stream()
                .filter(mark -> Arrays.equals(mark.getBytes(), Arrays.copyOf(head, mark.length())))
                .map(ByteOrderMark::getCharsetName)
                .findFirst()
                .orElse(requireNonNullElse(given, UTF_8.name()));
        TextFile text = new TextFile(path, file.length(), compression, member, encoding);
        byte[] decoded = text.isWide() ? text.firstBytes(conf) : head;
        BadInputException.require(
                !ArrayUtils.contains(Arrays.copyOf(decoded, Math.min(512, decoded.length)), (byte) 0),
                text.name() + ": is neither text, Parquet nor .xlsx; if it is UTF-16 without a byte order mark, set "
                        + Options.ENCODING.to("UTF-16LE"));
        OtherFormats.refuseText(text.name(), decoded);
        return text;
    }

    /** That of the bytes which {@link #open} gives. */
    public Charset charset() {
        return isWide() ? UTF_8 : Charset.forName(encoding);
    }

    private boolean isWide() {
        return encoding.matches(".*UTF-(16|32).*");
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
        return compression.isEmpty() && !isWide();
    }

    public InputStream open(Configuration conf, long position) throws IOException {
        FSDataInputStream file = Storage.fileSystem(conf, new Path(path)).open(new Path(path));
        try {
            file.seek(position);
            InputStream bytes = decompress(file);
            return isWide() ? transcode(bytes) : bytes;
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
            return new BadInputException(name() + ": is truncated, or is not valid " + encoding, cause);
        }
        return compression.isEmpty() && !(cause instanceof FileNotFoundException)
                ? new UncheckedIOException(cause)
                : new BadInputException(
                        name()
                                + (compression.isEmpty()
                                        ? ": cannot be read: " + cause.getMessage()
                                        : ": the " + compression + " archive is truncated or damaged"
                                                + (isSheet()
                                                        ? ", or has ISO date cells, as Strict Open XML does; save it as an ordinary workbook, or as CSV"
                                                        : "")),
                        cause);
    }

    @SuppressWarnings("deprecation") // The builder that replaces this constructor is missing from Spark 3.5's copy.
    private InputStream transcode(InputStream bytes) {
        return new ReaderInputStream(
                new InputStreamReader(bytes, Charset.forName(encoding).newDecoder()), UTF_8.newEncoder(), BUFFER);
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
}
