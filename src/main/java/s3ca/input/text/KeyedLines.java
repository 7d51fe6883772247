package s3ca.input.text;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.Declared;
import s3ca.input.Records;
import s3ca.input.ValueRecords;
import s3ca.model.wording.Labels;

/**
 * A file whose every line names its own values. Its columns are the keys in its head.
 *
 * @param optional the optional columns that the head lacks: writers leave out nulls, so they may come later
 */
public record KeyedLines(
        KeyedSyntax syntax,
        String charset,
        Binding binding,
        List<Column> optional,
        ValueRecords.Cells cells,
        Declared declared)
        implements TextFormat {
    public static String broken(KeyedSyntax syntax, IOException cause) {
        return syntax == KeyedSyntax.JSON_LINES
                ? "is not one JSON object; of JSON, only JSON Lines is read, with a whole object on each line"
                : "is " + cause.getMessage() + ", as a row of a " + syntax.title() + " must be";
    }

    @Override
    public String title() {
        return syntax.title();
    }

    @Override
    public Records open(LineRange lines) {
        return new Cursor(lines, this);
    }

    private Optional<Column> columnOf(String key) {
        return binding.inRows().stream()
                .filter(column ->
                        binding.headers().get(binding.position(column)).equals(key))
                .findFirst()
                .or(() ->
                        optional.stream().filter(column -> column.isCalled(key)).findFirst());
    }

    private static final class Cursor extends LineRecords {
        private final KeyedLines format;
        private final Map<String, Optional<Column>> columns = new HashMap<>();

        Cursor(LineRange range, KeyedLines format) {
            super(range, format.binding, format.cells);
            this.format = format;
        }

        @Override
        public boolean has(Column column) {
            return super.has(column) || format.optional.contains(column);
        }

        @Override
        public boolean next() {
            while (range.next()) {
                String line = range.text();
                if (!line.isEmpty()) {
                    clear();
                    try {
                        format.syntax.parse(line, this::take);
                    } catch (IOException e) {
                        throw bad(broken(format.syntax, e));
                    }
                    return true;
                }
            }
            return false;
        }

        private void take(String key, Object value) {
            Column column = columns.computeIfAbsent(key, format::columnOf).orElse(null);
            if (column == null) {
                return;
            }
            if (value instanceof Long integer) {
                set(column, integer.longValue());
            } else if (value instanceof Double real) {
                set(column, real.doubleValue());
            } else if (value instanceof String text) {
                set(column, text);
            } else {
                throw bad(Labels.quoted(key) + " is a list; a row must hold one " + column.header());
            }
        }
    }
}
