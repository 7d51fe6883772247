package s3ca.input.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.hadoop.conf.Configuration;
import s3ca.input.DataFile;
import s3ca.input.Reading;
import s3ca.input.text.TextFile;
import s3ca.input.text.Workbook;
import s3ca.model.BadInputException;
import s3ca.store.Storage;

/** Tells a file's compression from its first bytes, and finds the members of an archive or the sheets of a workbook that hold a table. */
public final class TableStreams {
    private static final String WORKBOOK = "xl/";
    private static final String ZIP_END = "PK\5\6";
    private static final int ZIP_END_BYTES = 22;
    private static final int ZIP_TAIL = ZIP_END_BYTES + 65_535;
    private static final Map<String, String> COMPRESSIONS = Map.of(
            "1f8b",
            CompressorStreamFactory.GZIP,
            "425a683[1-9](314159265359|177245385090)",
            CompressorStreamFactory.BZIP2,
            "fd377a585a00",
            CompressorStreamFactory.XZ,
            // A zstd file may start with a frame that is to be skipped.
            "(28b52ffd|5.2a4d18)",
            CompressorStreamFactory.ZSTANDARD,
            "504b0304",
            TextFile.ZIP);

    private TableStreams() {}

    /** The streams in a file that make up the table. */
    public static List<TextFile> in(Configuration conf, DataFile file, Reading reading) throws IOException {
        String magic = HexFormat.of().formatHex(file.peek(conf, 0, 10));
        String compression = COMPRESSIONS.entrySet().stream()
                .filter(known -> magic.matches(known.getKey() + ".*"))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
        List<String> members = compression.equals(TextFile.ZIP) ? members(conf, file) : List.of("");
        if (members.contains(WORKBOOK)) {
            return sheets(conf, file, reading);
        }
        BadInputException.require(
                !members.contains("[Content_Types].xml") && !members.contains("mimetype"),
                file.name() + ": is a spreadsheet or document of a kind that is not read; save it as .xlsx or CSV");
        Function<String, TextFile> stream = member -> TextFile.identified(
                conf, file, compression, member, reading.options().encoding());
        return TableNames.files(
                        file.name(),
                        members,
                        path -> path,
                        member -> TextHeads.of(conf, stream.apply(member), file, reading),
                        reading)
                .stream()
                .map(stream)
                .toList();
    }

    private static List<TextFile> sheets(Configuration conf, DataFile file, Reading reading) {
        TextFile book = new TextFile(file.path().toUri(), file.length(), TextFile.XLSX, "", UTF_8.name());
        try (InputStream in = Storage.fileSystem(conf, file.path()).open(file.path())) {
            return TableNames.sheets(file.name(), Workbook.sheets(in), reading).stream()
                    .map(sheet -> new TextFile(book.path(), book.length(), TextFile.XLSX, sheet, book.encoding()))
                    .toList();
        } catch (IOException e) {
            throw book.unreadable(e);
        }
    }

    private static List<String> members(Configuration conf, DataFile file) throws IOException {
        String name = file.name();
        // Read as a stream, an archive cut between two members would look whole.
        String tail = new String(file.peek(conf, file.length() - ZIP_TAIL, ZIP_TAIL), StandardCharsets.ISO_8859_1);
        BadInputException.require(
                tail.contains(ZIP_END) && tail.lastIndexOf(ZIP_END) + ZIP_END_BYTES <= tail.length(),
                name + ": the zip archive is truncated or damaged");
        List<String> members = new ArrayList<>();
        try (ZipInputStream zip =
                TextFile.zip(Storage.fileSystem(conf, file.path()).open(file.path()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                // The rest need not be looked at, and some writers of workbooks leave sizes that a stream stumbles on.
                if (entry.getName().startsWith("xl/")) {
                    return List.of(WORKBOOK);
                }
                if (!entry.isDirectory() && !entry.getName().matches("(?is)(.*/)?([_.]|readme|licen[cs]e).*")) {
                    members.add(entry.getName());
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(name + ": the zip archive is truncated or damaged", e);
        }
        BadInputException.require(!members.isEmpty(), name + ": the zip archive holds no data file");
        return members;
    }
}
