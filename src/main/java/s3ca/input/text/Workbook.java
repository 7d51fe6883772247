package s3ca.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;

/** Turns a sheet of an .xlsx workbook into tab-separated text, line for row, so that it is read as any table is. */
public final class Workbook {
    /** Beyond this, a spreadsheet keeps only the first 15 digits of a number. */
    private static final BigDecimal ROUNDED_FROM = new BigDecimal("1e15");

    /** The formats for dates that a workbook may use without defining them, with those of East Asia. */
    private static final Set<Integer> DATE_FORMATS =
            Set.of(14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58);

    /** Quoted and escaped text in a format, and its colours, locales and conditions. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

    private Workbook() {}

    /** The names of the sheets that are visible and hold something. */
    public static List<String> sheets(InputStream file) throws IOException {
        try (ReadableWorkbook book = new ReadableWorkbook(file)) {
            List<String> names = new ArrayList<>();
            for (Sheet sheet : book.getSheets().toList()) {
                try (Stream<Row> rows = sheet.openStream()) {
                    if (sheet.getVisibility() == SheetVisibility.VISIBLE
                            && rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
                        names.add(sheet.getName());
                    }
                }
            }
            return names;
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
    }

    static InputStream text(InputStream file, String sheet) throws IOException {
        try (file) {
            // The workbook is in memory from here on, and holds nothing that needs closing.
            return new Text(withFormats(file.readAllBytes())
                    .findSheet(sheet)
                    .orElseThrow()
                    .openStream()
                    .iterator());
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
    }

    /** The library fails if it is asked for the formats of a workbook without styles, as simple writers make. */
    @SuppressWarnings("deprecation") // The builder that replaces this constructor is missing from Spark 3.5's copy.
    private static ReadableWorkbook withFormats(byte[] file) throws IOException {
        try (ZipFile parts = new ZipFile(new SeekableInMemoryByteChannel(file))) {
            boolean styled = Collections.list(parts.getEntries()).stream()
                    .anyMatch(part -> part.getName().endsWith("styles.xml"));
            return new ReadableWorkbook(new ByteArrayInputStream(file), new ReadingOptions(styled, false));
        }
    }

    /** A date is stored as a number of days, and only its format says so. */
    private static boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        return format == null
                ? cell.getDataFormatId() != null && DATE_FORMATS.contains(cell.getDataFormatId())
                : LITERALS.matcher(format).replaceAll("").matches("(?i).*(d|yy).*");
    }

    private static String field(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        // A formula that was never worked out must not pass for an empty cell.
        BadInputException.require(
                cell.getFormula() == null || cell.getValue() != null || cell.getType() == CellType.ERROR,
                "cell " + cell.getAddress() + " holds a formula without its result; open the workbook and save it");
        if (cell.getType() == CellType.EMPTY) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal && isDate(cell)) {
            return cell.asDate().toString();
        }
        if (cell.getValue() instanceof BigDecimal number) {
            if (number.abs().compareTo(ROUNDED_FROM) >= 0) {
                return String.format(Locale.ROOT, "%.14E", number);
            }
            BigDecimal plain = number.stripTrailingZeros();
            // With four decimals, the point cannot be taken for a thousands separator.
            return (plain.scale() == 3 ? plain.setScale(4) : plain).toPlainString();
        }
        String text = cell.getType() == CellType.ERROR ? String.valueOf(cell.getRawValue()) : cell.getText();
        return "\"" + text.replace("\"", "\"\"").replaceAll("[\r\n]", " ") + "\"";
    }

    /** Parses rows only as their text is asked for, since the head of a sheet is often all that is needed. */
    private static final class Text extends InputStream {
        private final Iterator<Row> rows;
        private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);
        private int lastRow;
        private int width;

        Text(Iterator<Row> rows) {
            this.rows = rows;
        }

        @Override
        public int read() throws IOException {
            return fill() ? line.read() : -1;
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            return length == 0 ? 0 : fill() ? line.read(into, from, length) : -1;
        }

        private boolean fill() throws IOException {
            try {
                if (line.available() == 0 && rows.hasNext()) {
                    Row row = rows.next();
                    List<String> fields = new ArrayList<>();
                    row.forEach(cell -> fields.add(field(cell)));
                    // A sheet stores no empty cells at the end of a row.
                    width = Math.max(width, fields.size());
                    fields.addAll(Collections.nCopies(width - fields.size(), ""));
                    String skipped = "\n".repeat(Math.max(0, row.getRowNum() - lastRow - 1));
                    lastRow = row.getRowNum();
                    line = new ByteArrayInputStream((skipped + String.join("\t", fields) + "\n").getBytes(UTF_8));
                }
                return line.available() > 0;
            } catch (RuntimeException e) {
                throw new IOException(e);
            }
        }
    }
}
