package s3ca.input.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.Declared;
import s3ca.input.Reading;
import s3ca.input.Records;
import s3ca.input.TieEnds;
import s3ca.input.ValueRecords;
import s3ca.model.BadInputException;
import s3ca.model.Labels;

/**
 * A file whose every line names its own values. Its columns are the keys in its head.
 *
 * @param optional the optional columns that the head lacks: writers leave out nulls, so they may come later
 */
record KeyedLines(
        KeyedSyntax syntax,
        String charset,
        Binding binding,
        List<Column> optional,
        ValueRecords.Cells cells,
        Declared declared)
        implements TextFormat {
    static Optional<TextFormat> of(FileHead head, Reading reading) {
        List<FileHead.Line> lines = head.wholeLines(false);
        return Arrays.stream(KeyedSyntax.values())
                .filter(syntax -> !lines.isEmpty() && syntax.opens(lines.get(0).text()))
                .findFirst()
                .map(syntax -> bound(syntax, head, lines, reading));
    }

    private static KeyedLines bound(KeyedSyntax syntax, FileHead head, List<FileHead.Line> lines, Reading reading) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        Set<String> lists = new LinkedHashSet<>();
        for (FileHead.Line line : lines) {
            try {
                syntax.parse(line.text(), (key, value) -> {
                    values.computeIfAbsent(key, unused -> new ArrayList<>()).add(value.toString());
                    if (value instanceof List) {
                        lists.add(key);
                    }
                });
            } catch (IOException e) {
                throw new BadInputException(head.where(line.first()) + ": " + broken(syntax, e), e);
            }
        }
        List<String> keys = List.copyOf(values.keySet());
        BadInputException.require(lines.size() > 1 || lists.isEmpty(), head.name() + ": " + OtherFormats.JSON_DOCUMENT);
        IntFunction<List<String>> sample = position -> requireNonNull(values.get(keys.get(position)));
        Binding binding =
                head.binder(keys.size() == 1 ? reading.ofOneColumn() : reading).byName(keys, head.name(), sample);
        // The cursor refuses a list by its row.
        if (binding.inRows().stream().noneMatch(column -> lists.contains(keys.get(binding.position(column))))) {
            TieEnds.check(head.name(), binding, reading, sample);
        }
        return new KeyedLines(
                syntax,
                head.charset().name(),
                binding,
                reading.layout().columns().stream()
                        .filter(column -> reading.layout().hasOptionalColumns() && !binding.has(column))
                        .toList(),
                ValueRecords.Cells.of(reading.options()),
                Preamble.of(head, lines.get(0).first(), reading).declared());
    }

    private static String broken(KeyedSyntax syntax, IOException cause) {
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
