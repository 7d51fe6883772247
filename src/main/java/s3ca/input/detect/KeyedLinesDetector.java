package s3ca.input.detect;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import s3ca.input.Binding;
import s3ca.input.Reading;
import s3ca.input.ValueRecords;
import s3ca.input.text.KeyedLines;
import s3ca.input.text.KeyedSyntax;
import s3ca.input.text.OtherFormats;
import s3ca.input.text.TextFormat;
import s3ca.model.BadInputException;

/** Tells {@link KeyedLines} from a file's head, and finds our columns among its keys. */
public final class KeyedLinesDetector {
    private KeyedLinesDetector() {}

    public static Optional<TextFormat> of(FileHead head, Reading reading) {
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
                throw new BadInputException(head.where(line.first()) + ": " + KeyedLines.broken(syntax, e), e);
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
}
