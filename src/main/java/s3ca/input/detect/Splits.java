package s3ca.input.detect;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import s3ca.input.Layout;
import s3ca.input.Numbers;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.text.Fields;

/** The head of a file under each delimiter that it may have, and the choice among them. */
final class Splits {
    /** The last but one is Hive's. */
    private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', '\u0001', Fields.SPACES);

    private static final int HEADER_WITHIN = 50;

    private final ReadOptions options;
    private final List<HeadRows> splits;

    Splits(FileHead head, ReadOptions options) {
        this.options = options;
        List<Character> given = options.delimiter() == null ? DELIMITERS : List.of(options.delimiter());
        splits = (head.isSheet() ? List.of('\t') : given)
                .stream().map(head::rows).toList();
    }

    boolean haveNoRows() {
        return splits.stream().allMatch(HeadRows::isEmpty);
    }

    boolean haveOneColumn() {
        return splits.stream().allMatch(rows -> rows.usualWidth() < 2);
    }

    /** As a spreadsheet saves rows that it had put into one column. */
    boolean areQuotedWhole() {
        return splits.stream()
                .anyMatch(rows -> rows.delimiter() != Fields.SPACES
                        && !rows.isEmpty()
                        && rows.stream()
                                .allMatch(row -> row.width() == 1 && row.at(0).indexOf(rows.delimiter()) >= 0));
    }

    /** The rows from the early line on that names the most columns, under any delimiter. */
    Optional<HeadRows> fromNamedHeader(Binder binder, Reading reading) {
        FileHead.Line best = null;
        HeadRows bestRows = splits.get(0);
        long most = 0;
        for (HeadRows rows : splits) {
            boolean spaces = rows.delimiter() == Fields.SPACES;
            for (FileHead.Line line : rows.stream().limit(HEADER_WITHIN).toList()) {
                long named = binder.named(line.fields());
                // "id," names the id under any delimiter, but only the comma explains its second field.
                boolean better = named > most
                        || (named == most
                                && best != null
                                && best.first() == line.first()
                                && line.fields().size() > best.fields().size()
                                && !spaces);
                if (better && canHead(rows, line, named, reading)) {
                    best = line;
                    bestRows = rows;
                    most = named;
                }
            }
        }
        return Optional.ofNullable(best).map(bestRows::from);
    }

    /** Prose can hold "from" and "to", and a user can be called "source": only a line as wide as the rows counts. */
    private static boolean canHead(HeadRows rows, FileHead.Line line, long named, Reading reading) {
        HeadRows below = rows.after(line);
        boolean complete = named >= reading.required().size();
        boolean fits = below.isEmpty()
                || line.fields().size() == below.usualCount()
                || (complete && rows.delimiter() != Fields.SPACES && below.usualCount() >= named);
        boolean first = rows.stream()
                .noneMatch(above -> above.first() < line.first()
                        && above.width() == line.width()
                        && Numbers.isNumber(above.fields().get(0)));
        // Below several rows, a lone "to" or "p" is a user.
        boolean early = rows.stream()
                        .filter(above -> above.first() < line.first() && above.width() >= line.width())
                        .count()
                < 2;
        return fits
                && first
                && (complete
                        || (early && line.width() > 1 && line.fields().stream().noneMatch(Numbers::isNumber)));
    }

    /** By how regular the rows are, and then by whether their ids come out whole. */
    HeadRows likeliest(Layout layout) {
        HeadRows best = splits.stream()
                .filter(rows -> rows.delimiter() == ',')
                .findFirst()
                .orElse(splits.get(0));
        double bestShare = 0;
        for (HeadRows rows : splits) {
            if (rows.usualCount() < 2 || (layout == Layout.IDS && rows.delimiter() == Fields.SPACES)) {
                continue;
            }
            double share = (double) rows.regular().size() / rows.size();
            if (share > bestShare || (share == bestShare && keepsIdsBetter(rows, best, layout))) {
                best = rows;
                bestShare = share;
            }
        }
        return best;
    }

    /** Decides between two splits that are equally regular. */
    private boolean keepsIdsBetter(HeadRows rows, HeadRows other, Layout layout) {
        if (hasUsualWidth(other, layout) && !hasUsualWidth(rows, layout)) {
            return false;
        }
        if (hasUsualWidth(rows, layout) && !hasUsualWidth(other, layout) && rows.delimiter() != Fields.SPACES) {
            return true;
        }
        if (!layout.hasTies()) {
            return separatesNumbers(rows, other, 1);
        }
        return (cutsIds(other) && !cutsIds(rows))
                || (separatesNumbers(rows, other, 2)
                        && (!hasEndsOfSeveralWords(other) || ProbabilityColumn.lookLikeChances(rows.values(2))));
    }

    /** Edges may have any number of further columns, and so may a table whose columns the user picks. */
    private boolean hasUsualWidth(HeadRows rows, Layout layout) {
        return layout != Layout.EDGES
                && !options.namesAnyOf(layout.columns())
                && rows.usualWidth() == layout.required().size();
    }

    /** In "1 2 0,5" the comma is a decimal mark; in "1 2<tab>0.5" the tab is one space among others. */
    private static boolean separatesNumbers(HeadRows rows, HeadRows other, int ids) {
        return rows.delimiter() == Fields.SPACES
                && rows.usualCount() > other.usualCount()
                && rows.regular().stream()
                        .allMatch(row -> row.fields().stream().skip(ids).allMatch(Numbers::isNumber)
                                && row.fields().stream().limit(ids).noneMatch(field -> field.matches(".*[,;|].*")));
    }

    /** Whether rows were split inside their ids, within quotes or as "auth0|17,auth0|18" is at its pipes. */
    private static boolean cutsIds(HeadRows rows) {
        Set<String> starts = rows.distinct(0);
        long cut = rows.stream()
                .filter(row -> row.at(0).startsWith("\"")
                        || (row.width() > 2
                                && DELIMITERS.stream()
                                        .anyMatch(mark ->
                                                starts.contains(StringUtils.substringAfterLast(row.at(1), mark)))))
                .count();
        return 2 * cut > rows.size();
    }

    /** As telephone numbers are. */
    private static boolean hasEndsOfSeveralWords(HeadRows rows) {
        return rows.stream()
                .allMatch(row -> row.at(0).contains(" ") && row.at(1).contains(" "));
    }
}
