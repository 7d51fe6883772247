package s3ca.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** CSV that is safe to open: text that a spreadsheet would run as a formula gets an apostrophe before it. */
public final class CsvOutput {
    /** Text that looks guarded already is guarded again, so that reading it back is unambiguous. */
    private static final Pattern FORMULA = Pattern.compile("(?s)'*\\s*[=+\\-@\t\r].*");

    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-[0-9]+");

    /** What a reader could take for a comment, or split at another delimiter. */
    private static final Pattern AMBIGUOUS = Pattern.compile("(?s)[#%].*|.*[;\t].*");

    private static final QuoteStrategy QUOTE_AMBIGUOUS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return AMBIGUOUS.matcher(value).matches();
        }
    };

    private CsvOutput() {}

    /** Writes the rows in UTF-8, and closes the stream. */
    static void write(OutputStream out, List<String> headers, Iterable<Row> rows) throws IOException {
        try (CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(QUOTE_AMBIGUOUS)
                .build(out, UTF_8)) {
            csv.writeRecord(headers.stream().map(CsvOutput::field).toList());
            for (Row row : rows) {
                csv.writeRecord(IntStream.range(0, row.length())
                        .mapToObj(i -> field(row.get(i)))
                        .toList());
            }
        }
    }

    /** The text before it was guarded. */
    public static String unguarded(String text) {
        return text.startsWith("'") && needsGuard(text.substring(1)) ? text.substring(1) : text;
    }

    private static boolean needsGuard(String text) {
        return FORMULA.matcher(text).matches() && !NEGATIVE_NUMBER.matcher(text).matches();
    }

    private static String field(@Nullable Object value) {
        if (value instanceof byte[] binaryId) {
            return "0x" + HexFormat.of().formatHex(binaryId);
        }
        return value instanceof String text && needsGuard(text) ? "'" + text : Objects.toString(value, "");
    }
}
