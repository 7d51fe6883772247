package s3ca.input.detect;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import s3ca.input.DataFile;
import s3ca.input.Layout;
import s3ca.input.Reading;
import s3ca.input.text.TextFile;

/** Looks at the start of a text file, to tell which of the tables in a folder, an archive or a workbook it belongs to. */
public final class TextHeads {
    private TextHeads() {}

    /** Of the first stream in a file. */
    public static PartHead of(Configuration conf, DataFile part, Reading reading) throws IOException {
        return TableStreams.in(conf, part, reading.quiet()).stream()
                .findFirst()
                .map(file -> of(conf, file, part, reading))
                .orElse(PartHead.UNKNOWN);
    }

    public static PartHead of(Configuration conf, TextFile file, DataFile part, Reading reading) {
        FileHead head = new FileHead(conf, file, part.partition());
        if (file.isSheet()) {
            return delimited(head, reading);
        }
        // Keys that lack a column are refused.
        return KeyedLinesDetector.of(head, reading.quiet())
                .map(keyed -> new PartHead(keyed.binding().headers(), Optional.empty()))
                .or(() -> AdjacencyListDetector.of(head, reading.quiet()).map(lists -> PartHead.UNKNOWN))
                .orElseGet(() -> delimited(head, reading));
    }

    private static PartHead delimited(FileHead head, Reading reading) {
        Layout layout = reading.layout();
        Binder binder = head.binder(reading);
        Splits splits = new Splits(head, reading.options());
        Optional<HeadRows> named = splits.fromNamedHeader(binder, reading);
        boolean complete =
                named.filter(rows -> binder.namesEnough(rows.first().fields())).isPresent();
        HeadRows rows = named.orElseGet(() -> splits.likeliest(layout));
        if (rows.isEmpty()) {
            return PartHead.UNKNOWN;
        }
        HeadRows data = complete ? rows.rest() : rows;
        boolean underOtherHeader = !complete && (named.isPresent() || FirstRow.standsOut(rows, layout, false));
        return new PartHead(
                complete ? rows.first().fields() : List.of(),
                Optional.of(new PartHead.Rows(
                        rows.delimiter(),
                        rows.usualCount(),
                        data.values(0),
                        layout.hasTies() ? data.distinct(1) : Set.of(),
                        underOtherHeader,
                        head.isWhole())));
    }
}
