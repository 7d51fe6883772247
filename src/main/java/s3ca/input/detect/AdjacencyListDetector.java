package s3ca.input.detect;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import s3ca.input.Binding;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.ValueRecords;
import s3ca.input.text.AdjacencyList;
import s3ca.input.text.Fields;
import s3ca.input.text.TextFormat;
import s3ca.model.BadInputException;

/**
 * Tells an {@link AdjacencyList} from a file's head. Rows of unequal length are also how METIS, lists of communities and much else is
 * written, so the file has to say that it is one: by its name, by NetworkX's heading, or by "user:".
 */
public final class AdjacencyListDetector {
    private static final Pattern NAMED = Pattern.compile("(?i).*\\.adjlist(\\.\\w+)?\\)?");
    private static final Pattern NETWORKX_HEADING = Pattern.compile("GMT \\w{3} \\w{3} .* \\d{4}");
    private static final Pattern WITH_COLON = Pattern.compile("\\d+ ?:([ \t,]++\\d++)*+");

    private AdjacencyListDetector() {}

    public static Optional<TextFormat> of(FileHead head, Reading reading) {
        List<FileHead.Line> lines = head.wholeLines(false);
        if (reading.layout() != Layout.EDGES
                || lines.isEmpty()
                || !(NAMED.matcher(head.name()).matches()
                        || head.wholeLines(true).stream()
                                .anyMatch(line ->
                                        NETWORKX_HEADING.matcher(line.text()).matches())
                        || lines.stream()
                                .allMatch(
                                        line -> WITH_COLON.matcher(line.text()).matches()))) {
            return Optional.empty();
        }
        BadInputException.require(
                lines.stream().noneMatch(line -> line.text().contains("{")),
                head.name() + ": is a multiline adjacency list of NetworkX; write it with write_edgelist");
        String separators = separators(lines, reading.options());
        for (FileHead.Line line : lines) {
            BadInputException.require(
                    Stream.of(StringUtils.split(line.text(), separators)).noneMatch(TieEnds::isFragment),
                    head.where(line.first()) + ": is not a user and their friends, parted by one delimiter");
        }
        BadInputException.require(
                !Boolean.TRUE.equals(reading.options().probabilityColumn()),
                head.name() + ": is an adjacency list, which has no probabilities");
        reading.notices()
                .accept(head.name() + " is read as an adjacency list: each row's first user can refer the others");
        Binding binding = new Binder(
                        head.name(), new Reading(Layout.EDGES, ReadOptions.DEFAULT, reading.notices()), Map.of())
                .byPosition(2, head.name(), position -> List.of());
        return Optional.of(new AdjacencyList(
                head.charset().name(),
                separators,
                binding,
                ValueRecords.Cells.of(reading.options()),
                Preamble.of(head, lines.get(0).first(), reading).declared()));
    }

    /** Space parts ids too, unless the head shows ids that are not numbers and another delimiter. */
    private static String separators(List<FileHead.Line> lines, ReadOptions options) {
        if (options.delimiter() != null && options.delimiter() != Fields.SPACES) {
            return options.delimiter().toString();
        }
        if (lines.stream().allMatch(line -> line.text().matches("[\\d\\s,;|:]*"))) {
            return " \t,;|:";
        }
        String marks = Stream.of("\t", ",", ";", "|")
                .filter(mark -> lines.stream().anyMatch(line -> line.text().contains(mark)))
                .collect(Collectors.joining());
        return marks.isEmpty() ? " \t" : marks;
    }
}
